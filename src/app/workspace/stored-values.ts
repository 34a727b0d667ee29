// What comes from a link or from storage can be anything. These take from it only what has the right shape.
import { damaged, isCount } from '../../engine/document/journal';
import type { Range } from '../../engine/document/piece';
import { ENCODING_NAMES, type TextTable } from '../../engine/values/encodings';
import { changeView, GROUP_SIZES, MAX_ROW_WIDTH, RADIXES, type View } from './view';

export type Stored = Record<string, unknown>;

export const fieldsOf = (value: unknown): Stored => (typeof value === 'object' ? { ...value } : {});
export const countOf = (value: unknown, most?: number): number | undefined =>
  isCount(value, most) ? value : undefined;

export function tableIn(value: unknown): TextTable | undefined {
  const { version, name, source } = fieldsOf(value);
  return version === 1 && textOf(name) && textOf(source) ? (value as TextTable) : undefined;
}

export function viewOf(value: Stored, usual: View): View {
  const oneOf = <Key extends keyof View>(key: Key, allowed: readonly View[Key][]): View[Key] =>
    allowed.find((each) => each === value[key]) ?? usual[key];
  const view: View = {
    width: countOf(value.width, MAX_ROW_WIDTH) || oneOf('width', ['fit']),
    group: oneOf('group', GROUP_SIZES),
    little: value.little === true,
    radix: oneOf(
      'radix',
      RADIXES.map(({ radix }) => radix),
    ),
    addressRadix: oneOf('addressRadix', [16, 10]),
    encoding: tableIn(value.encoding) ?? oneOf('encoding', ENCODING_NAMES),
  };
  return changeView(view, {});
}

export const listOf = (value: unknown, what: string): Stored[] =>
  Array.isArray(value) ? value.map(fieldsOf) : damaged(`its list of ${what}`);
export const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

export function rangeIn(value: unknown): Range | undefined {
  const [start, end] = [countOf(fieldsOf(value).start), countOf(fieldsOf(value).end)];
  return start === undefined || end === undefined || end < start ? undefined : { start, end };
}
