import { bytesReader } from '../src/engine/document/reader';
import { compile } from '../src/engine/layout/compile';
import { toJson } from '../src/engine/layout/json';
import { overlay } from '../src/engine/layout/nodes';
import { fromHex } from '../src/engine/values/hex';

export function overlayOn(text, hex, options = {}) {
  return overlay(compile({ text, ...options }), bytesReader(fromHex(hex.replaceAll(' ', ''))));
}

/** Parses JSON with integers as bigints, so that no digit is lost and floats stand apart. */
export function parseExact(json) {
  const marked = json.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.e+-]*/g, (token) =>
    /^-?\d+$/.test(token) ? `{"$int":"${token}"}` : token,
  );
  return JSON.parse(marked, (_, value) => (value?.$int ? BigInt(value.$int) : value));
}

export const jsonOf = (root) => parseExact([...toJson(root)].join(''));
