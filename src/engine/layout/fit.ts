import type { Range } from '../document/piece';
import { formatCount, plural } from '../values/quantity';
import type { Alternative } from './compile';
import { fixedSize } from './fixed-size';
import { inspect, MAX_INSPECTED } from './inspection';
import { fieldsOn, pointsElsewhere } from './marks';
import type { DataType } from './model';
import { pathName } from './nodes';
import { clearOfGaps } from './present-elements';
import { describeField, type FieldRow } from './rows';
import type { StructNode } from './struct-node';
import { tolerate } from './survey';

/** How a layout's size compares with the bytes that it was meant for. */
export interface Fit {
  size?: number;
  tone: 'exact' | 'loose' | 'short';
  text: string;
  alternatives: Alternative[];
  /** The field that `text` is about. */
  culprit?: Pick<FieldRow, 'path' | 'start' | 'size'> & { name: string };
  /** Asking again looks further. */
  isUnfinished?: boolean;
}

const MAX_ALTERNATIVES = 5;

/** The bytes that alignment adds. Padding that the source asks for has no note, and is not counted. */
function alignmentIn(type: DataType, seen = new Map<DataType, number>()): number {
  if (type.kind === 'array')
    return ((fixedSize(type) ?? 0) / (fixedSize(type.element) || 1)) * alignmentIn(type.element, seen);
  if (type.kind !== 'struct') return 0;
  if (!seen.has(type)) {
    seen.set(type, 0);
    const each = type.fields.map(({ type, note, at }) =>
      at ? 0 : type.kind === 'padding' && note ? type.size : alignmentIn(type, seen),
    );
    seen.set(type, type.union ? 0 : each.reduce((a, b) => a + b, 0));
  }
  return seen.get(type) ?? 0;
}

/** A file format reaches its bytes by offsets too, so its size says little. What counts is whether every field reads. */
function verdictOn(root: StructNode): Fit {
  const { fields, end, fault: found, hasUnchecked } = inspect(root);
  const { value: size, fault = found } = found || !end ? {} : tolerate(() => root.size);
  if (fault) {
    const { path, start, size: own } = describeField(fault.node);
    return {
      tone: 'short',
      text: fault.message,
      alternatives: [],
      culprit: {
        path,
        start,
        size: own,
        name: pathName(fault.node).replace(/(?<=^.{30}).{4,}(?=.{40}$)/, '…'),
      },
    };
  }
  if (size === undefined)
    return { tone: 'loose', text: 'Reading the fields…', alternatives: [], isUnfinished: true };
  const left = root.limit - root.start - size;
  const rest =
    left > 0 && !pointsElsewhere(root.type)
      ? ` ${plural(left, 'byte')} at the end ${left === 1 ? 'is' : 'are'} not covered by the layout.`
      : '';
  const checked =
    end === 'whole'
      ? `No errors in its ${plural(fields, 'field')}.`
      : `No errors in the first ${formatCount(MAX_INSPECTED)} fields. Later ones are checked as they are shown.`;
  const later = hasUnchecked ? ' Long checksums are checked as they are shown.' : '';
  return { size, tone: rest ? 'loose' : 'exact', text: checked + later + rest, alternatives: [] };
}

/** In an image, only the data counts. */
function fitAmong(
  gaps: Range[],
  root: StructNode,
  size: number,
  room: number,
  padded: string,
): Pick<Fit, 'tone' | 'text'> {
  const end = root.start + size;
  const missingBelow = (limit: number): number =>
    gaps.reduce((sum, gap) => sum + Math.max(0, Math.min(gap.end, limit) - gap.start), 0);
  const missing = missingBelow(end);
  if (fixedSize(root.type) === undefined || size === 0 || room <= size) {
    const more = Math.max(0, room - size) - (missingBelow(root.start + Math.max(room, size)) - missing);
    const passed = missing ? `, and skips ${plural(missing, 'byte')} of gaps` : '';
    const rest = more ? `; the data has ${plural(more, 'byte')} more` : '';
    return { tone: 'loose', text: `Takes ${plural(size - missing, 'byte')}${padded}${passed}${rest}.` };
  }
  const { count } = clearOfGaps(gaps, root.start, size, Math.floor(room / size));
  const own = missing
    ? ` ${plural(missing, 'byte')} of this record ${missing === 1 ? 'is' : 'are'} in a gap.`
    : '';
  return {
    tone: missing ? 'short' : 'loose',
    text: `Takes ${plural(size, 'byte')}${padded}; without its gaps, the data has ${plural(count, 'whole record')}.${own}`,
  };
}

/** `selected` is the length of the selection that the layout was put on, if there was one. */
export function fitOf(root: StructNode, selected: number | undefined, nearMisses: () => Alternative[]): Fit {
  if (root.type.unit !== undefined) return verdictOn(root);
  const { value: size, fault } = tolerate(() => root.size);
  if (fault) return { tone: 'short', text: `${pathName(fault.node)}: ${fault.message}`, alternatives: [] };
  if (size === undefined) return { tone: 'loose', text: 'Finding where the layout ends…', alternatives: [] };

  const available = root.limit - root.start;
  const room = selected ?? available;
  const padding = alignmentIn(root.type);
  const padded = padding ? `, with ${padding} of padding` : '';
  const data = selected === undefined ? 'the data has' : 'the selection has';
  const gaps =
    root.stream.reader.gaps?.(root.start, root.start + Math.min(Math.max(room, size), available)) ?? [];
  if (gaps.length && size <= available)
    return { size, alternatives: [], ...fitAmong(gaps, root, size, room, padded) };
  if (size === room)
    return { size, tone: 'exact', text: `${plural(size, 'byte')}${padded}: an exact fit.`, alternatives: [] };

  // Each near miss takes a compilation, and none is as far off as this.
  const isNear = room <= 8 * size + 64;
  const alternatives = isNear
    ? nearMisses()
        .filter((other) => other.size === room)
        .slice(0, MAX_ALTERNATIVES)
    : [];
  const needs = `Needs ${plural(size, 'byte')}${padded}, but`;
  if (size > available) {
    const [first] = fieldsOn(root, { start: root.limit, end: root.limit + 1 });
    const culprit = first ? ` The field ${pathName(first)} is cut off.` : '';
    const text = `${needs} ${room === available ? data : 'the data has'} ${available}.${culprit}`;
    return { size, tone: 'short', text, alternatives };
  }
  if (size > room) {
    const text = `${needs} ${data} ${room}. The layout continues past the selection.`;
    return { size, tone: 'loose', text, alternatives };
  }
  const whole =
    size > 0 && room % size === 0 && fixedSize(root.type) !== undefined
      ? `exactly ${plural(room / size, 'record')}`
      : `${plural(room - size, 'byte')} more`;
  return {
    size,
    tone: 'loose',
    text: `Takes ${plural(size, 'byte')}${padded}; ${data} ${whole}.`,
    alternatives,
  };
}
