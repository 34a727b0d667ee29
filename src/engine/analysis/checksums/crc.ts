import { REGISTER, updateCrc } from '../../kernels/crc';
import { toBytes, toUnsigned } from '../../values/integer';
import type { CrcModel } from './crc-models';
import { reflect } from './crc-parameters';
import type { Digester } from './digester';

type CrcDigester = Digester & { reset(): void };

/** Does what is the same for every message. */
function prepare({ width, poly, init, refin, refout, xorout }: CrcModel): () => CrcDigester {
  const spare = BigInt(8 * REGISTER - width);
  /** With the bit that meets the data next in the first byte, at the end where the data's bits are taken from. */
  const laidOut = (value: bigint): Uint8Array =>
    refin ? toBytes(reflect(value, width), REGISTER).reverse() : toBytes(value << spare, REGISTER);

  // A CRC is linear, so the entries of the eight single bits make the rest.
  const table = new Uint8Array(256 * REGISTER);
  for (let bit = 0, value = poly; bit < 8; bit++) {
    table.set(laidOut(value), REGISTER << (refin ? 7 - bit : bit));
    value = BigInt.asUintN(width, value << 1n) ^ (value >> BigInt(width - 1) ? poly : 0n);
  }
  for (let at = 3 * REGISTER; at < table.length; at++) {
    const [byte, within] = [at >> 4, at & 15];
    const lowest = byte & -byte;
    table[at] =
      (table[lowest * REGISTER + within] as number) ^ (table[(byte - lowest) * REGISTER + within] as number);
  }

  const exponents = [...Array(width).keys()].filter((exponent) => (poly >> BigInt(exponent)) & 1n);
  const polynomial = { width, exponents, table };
  const initial = laidOut(init);
  return () => {
    const register = initial.slice();
    return {
      reset: () => register.set(initial),
      update: (bytes) => updateCrc(bytes, polynomial, register),
      digest() {
        const value = refin ? toUnsigned(register.toReversed()) : toUnsigned(register) >> spare;
        return toBytes((refin === refout ? value : reflect(value, width)) ^ xorout, Math.ceil(width / 8));
      },
    };
  };
}

const prepared = new WeakMap<CrcModel, () => CrcDigester>();

export function crcDigester(model: CrcModel): CrcDigester {
  const start = prepared.get(model) ?? prepare(model);
  prepared.set(model, start);
  return start();
}
