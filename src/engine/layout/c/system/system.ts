// The system's types for a target, read once and apart from any source's macros and packing.

import { Context, type System } from '../context';
import { GRAMMAR } from '../grammar';
import { parse } from '../parse';
import type { Macros } from '../preprocessor/macros';
import { preprocess } from '../preprocessor/preprocess';
import type { Target } from '../targets';
import { SYSTEM_SWITCHES, systemParts } from './types';

const MAX_REMEMBERED = 16;
const remembered = new Map<string, System>();

function readSystem(target: Target, defines: string[]): System {
  const parts = systemParts(target);
  const source = { text: parts.map(({ text }) => text).join(''), defines };
  const context = new Context(preprocess({ source, target, order: target.order, isCpp: false }), {
    grammar: GRAMMAR,
    target,
    isCpp: false,
  });
  parse(context);
  const ownerOf = (name: string): string | undefined =>
    parts.find(({ text }) => new RegExp(`\\b${name}\\b( *[,;{[])`).test(text))?.owner;
  return { names: context.names, switches: context.preprocessed.switches, ownerOf };
}

/** `macros` are the source's, of which a few choose among the types. */
export function systemOf(target: Target, macros: Macros): System {
  const defines = SYSTEM_SWITCHES.filter((name) => macros.has(name)).map(
    (name) => `${name}=${macros.textOf(name)}`,
  );
  const key = [target.macros, ...defines].join(' ');
  const system = remembered.get(key) ?? readSystem(target, defines);
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  remembered.set(key, system);
  return system;
}
