// Records as CSV. Numbers are as in the tree, and raw bytes are hex.

import { type CsvOptions, csvText, DEFAULT_CSV } from '../values/csv';
import { quickFloatText } from '../values/float-text';
import { toHex } from '../values/hex';
import { scaled } from '../values/scale';
import { valueType } from '../values/types';
import type { ArrayNode } from './array-node';
import { type Column, cellOf, columnsOf, plainStride } from './columns';
import { fixedSize } from './fixed-size';
import { cellJson, toJson } from './json';
import { integerText, leafText, meaningOf } from './leaves';
import { LeafNode } from './nodes';
import type { FieldNode } from './placed';
import { presentElements } from './present-elements';
import { decodeField } from './text';
import { ABSENT, Tagged } from './value';

/** Gives nothing where the value needs the evaluator. */
type QuickCell = (bytes: Uint8Array, at: number) => string | undefined;

const BLOCK = 1 << 20;
const LINE_END = '\r\n';

function slowCell(node: FieldNode | undefined, options: CsvOptions): string {
  if (!node) return '';
  if (!(node instanceof LeafNode)) return csvText(cellJson(node), options);
  if (node.type.kind === 'bytes' && !node.type.encoding) return [...toJson(node)].join('').slice(1, -1);
  const { value } = node;
  if (typeof value === 'string') return csvText(value, options);
  if (typeof value === 'object' && !(value instanceof Tagged))
    return value === ABSENT ? '' : csvText(cellJson(node), options);
  return meaningOf(node.type)?.as === 'hex' ? String(value) : leafText(node).text;
}

function quickCell({ type, offset }: Column, options: CsvOptions): QuickCell | undefined {
  const size = fixedSize(type);
  if (offset === undefined || size === undefined) return undefined;
  if (
    type.kind === 'bytes' &&
    !type.prefix &&
    !type.process &&
    type.pad === undefined &&
    !type.terminator?.isIncluded &&
    (type.terminator?.bytes.length ?? 1) === 1
  ) {
    return (bytes, at) => {
      const own = bytes.subarray(at + offset, at + offset + size);
      const end = type.terminator ? own.indexOf(type.terminator.bytes[0] ?? 0) : -1;
      const used = end < 0 ? own : own.subarray(0, end);
      return type.encoding ? csvText(decodeField(used, type).text, options) : toHex(used).toLowerCase();
    };
  }
  if (type.kind !== 'number') return undefined;
  const { numberAt = () => 0, float } = valueType(type.type);
  const { order, meaning } = type;
  if (meaning?.as === 'scaled')
    return (bytes, at) => {
      const value = scaled(numberAt(bytes, at + offset, order), meaning);
      return Number.isNaN(value) ? undefined : String(value);
    };
  if (meaning && meaning.as !== 'hex')
    return (bytes, at) => integerText(meaning, BigInt(numberAt(bytes, at + offset, order)));
  if (!float) return (bytes, at) => String(numberAt(bytes, at + offset, order));
  return /f32|f64/.test(type.type)
    ? (bytes, at) => quickFloatText(numberAt(bytes, at + offset, order) as number, size - (type.spare ?? 0))
    : undefined;
}

/** `reached` hears the offset of a record now and then. */
export function* toCsv(
  records: ArrayNode,
  reached: (offset: number) => void,
  options = DEFAULT_CSV,
): Generator<string> {
  const columns = columnsOf(records.type.element);
  const stride = plainStride(records);
  const quick = columns.map((column) => (stride ? quickCell(column, options) : undefined));
  yield columns.map(({ name }) => csvText(name, options)).join(',') + LINE_END;

  const count = records.type.repeat.by === 'end' && stride ? records.wholeCount : records.count;
  const batch = Math.max(1, Math.min(4096, Math.floor(BLOCK / (stride || 1))));
  for (const [first, rows] of presentElements(records, count).batches(batch)) {
    const start = records.child(first).start;
    const bytes =
      stride && stride <= BLOCK
        ? records.stream.reader.read(start, Math.min(rows * stride, records.limit - start))
        : undefined;
    const whole = bytes && stride ? Math.floor(bytes.length / stride) : 0;
    let text = '';
    for (let row = 0; row < rows; row++) {
      for (let i = 0; i < columns.length; i++) {
        const cell = row < whole && bytes ? quick[i]?.(bytes, row * (stride ?? 0)) : undefined;
        text +=
          (i ? ',' : '') +
          (cell ?? slowCell(cellOf(records.child(first + row), columns[i] as Column), options));
      }
      text += LINE_END;
    }
    reached(start);
    yield text;
  }
}
