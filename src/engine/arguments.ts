// Checks of what the library's callers pass, since JavaScript checks no types.
import type { ConvertOptions, Layout } from './api';
import { PACKINGS } from './layout/c/targets';
import { InputError, quote } from './values/input-error';

function described(value: unknown): string {
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (typeof value === 'bigint') return `the bigint ${value}n`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function refuseArgument(name: string, wanted: string, value: unknown): never {
  throw new InputError(
    value === undefined
      ? `The ${name} is missing. It must be ${wanted}.`
      : `The ${name} must be ${wanted}, not ${described(value)}.`,
  );
}

export function checkCount(name: string, value: number, most?: number): void {
  if (!Number.isSafeInteger(value) || value < 0 || value > (most ?? value))
    refuseArgument(name, most === undefined ? 'a whole number' : `a whole number from 0 to ${most}`, value);
}

export function checkBytes(name: string, value: unknown): void {
  if (!(value instanceof Uint8Array)) refuseArgument(name, 'a Uint8Array or a Buffer', value);
}

export function checkString(name: string, value: unknown): void {
  if (typeof value !== 'string') refuseArgument(name, 'a string', value);
}

export function checkStringOption(name: string, value: unknown): void {
  if (value !== undefined) checkString(`option “${name}”`, value);
}

export function checkListOption(name: string, value: unknown): void {
  if (value === undefined) return;
  if (!Array.isArray(value)) refuseArgument(`option “${name}”`, 'an array of strings', value);
  for (const each of value) checkString(`item in “${name}”`, each);
}

export function checkLayoutChoices({ target, root, pack, defines, order }: Omit<Layout, 'text'>): void {
  checkStringOption('target', target);
  checkStringOption('root', root);
  checkListOption('defines', defines);
  if (pack !== undefined && !PACKINGS.includes(pack))
    refuseArgument('option “pack”', `one of ${PACKINGS.join(', ')}`, pack);
  if (order !== undefined && order !== 'little' && order !== 'big')
    refuseArgument('option “order”', '“little” or “big”', order);
}

export function checkConvertOptions({ fill, family }: ConvertOptions): void {
  if (fill !== undefined && !(fill instanceof Uint8Array))
    refuseArgument('option “fill”', 'bytes, such as Uint8Array.of(0xff)', fill);
  checkStringOption('family', family);
}
