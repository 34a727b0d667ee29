// Records as CSV. Numbers are as in the tree, and raw bytes are hex.

import { type CsvOptions, csvText, DEFAULT_CSV } from '../values/csv';
import { quickFloatText, writeQuickFloat } from '../values/float-text';
import { toHex } from '../values/hex';
import { scaled } from '../values/scale';
import { TextBytes } from '../values/text-bytes';
import { valueType } from '../values/types';
import type { ArrayNode } from './array-node';
import { type Column, cellOf, columnsOf, plainBytesOf, plainStride } from './columns';
import type { FieldNode } from './field-node';
import { fixedSize } from './fixed-size';
import { cellJson, toJson } from './json';
import { LeafNode, meaningOf } from './leaf-node';
import { integerText, leafText } from './leaves';
import { presentElements } from './present-elements';
import { decodeField } from './text';
import { ABSENT, Tagged } from './value';

/** Gives nothing where the value needs the evaluator. */
type QuickText = (bytes: Uint8Array, at: number) => string | undefined;

/** How a column is written straight from a record's bytes. */
interface QuickColumn {
  /** For the plainest numbers, which are written with no string between. */
  plain?: PlainType;
  isLittle: boolean;
  offset: number;
  text?: QuickText;
}

const PLAIN_TYPES = ['u8', 'i8', 'u16', 'i16', 'u32', 'i32', 'f32'] as const;
type PlainType = (typeof PLAIN_TYPES)[number];

const BLOCK = 1 << 20;
const [COMMA, RETURN, NEW_LINE] = [44, 13, 10];

export function slowCell(node: FieldNode | undefined, options: CsvOptions): string {
  if (!node) return '';
  if (!(node instanceof LeafNode)) return csvText(cellJson(node), options);
  if (node.type.kind === 'bytes' && !node.type.encoding) return [...toJson(node)].join('').slice(1, -1);
  const { value } = node;
  if (typeof value === 'string') return csvText(value, options);
  if (typeof value === 'object' && !(value instanceof Tagged))
    return value === ABSENT ? '' : csvText(cellJson(node), options);
  return meaningOf(node.type)?.as === 'hex' ? String(value) : leafText(node).text;
}

function quickText(column: Column, options: CsvOptions): QuickText | undefined {
  const { type, offset } = column;
  const size = fixedSize(type);
  if (offset === undefined || size === undefined) return undefined;
  const bytesAt = plainBytesOf(column);
  if (bytesAt && type.kind === 'bytes') {
    return (bytes, at) => {
      const used = bytesAt(bytes, at);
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

function quickColumn(column: Column, options: CsvOptions): QuickColumn {
  const { type, offset } = column;
  const isPlain =
    type.kind === 'number' && !type.meaning && offset !== undefined && /^(little|big)$/.test(type.order);
  return {
    plain: isPlain ? PLAIN_TYPES.find((name) => name === type.type) : undefined,
    isLittle: isPlain && type.order === 'little',
    offset: offset ?? 0,
    text: quickText(column, options),
  };
}

function integerAt(view: DataView, at: number, type: PlainType, isLittle: boolean): number {
  if (type === 'u32') return view.getUint32(at, isLittle);
  if (type === 'i32') return view.getInt32(at, isLittle);
  if (type === 'u16') return view.getUint16(at, isLittle);
  if (type === 'i16') return view.getInt16(at, isLittle);
  return type === 'u8' ? view.getUint8(at) : view.getInt8(at);
}

/** Says whether it could write the cell of the record at `at`. */
function writeQuickly(
  out: TextBytes,
  { plain, isLittle, offset, text }: QuickColumn,
  bytes: Uint8Array,
  view: DataView,
  at: number,
): boolean {
  if (plain === 'f32') return writeQuickFloat(out, view.getFloat32(at + offset, isLittle), 4);
  if (plain) {
    const value = integerAt(view, at + offset, plain, isLittle);
    out.decimal(value < 0, Math.abs(value));
    return true;
  }
  const cell = text?.(bytes, at);
  if (cell !== undefined) out.text(cell);
  return cell !== undefined;
}

/** `writeRow` is told where the record `index` lies in `bytes`, or -1 if it does not. */
export function csvWriter(records: ArrayNode, options = DEFAULT_CSV) {
  const columns = columnsOf(records.type.element);
  const quick = columns.map((column) => quickColumn(column, options));
  function writeRow(out: TextBytes, index: number, bytes: Uint8Array, view: DataView, at: number): void {
    for (let i = 0; i < columns.length; i++) {
      if (i > 0) out.push(COMMA);
      if (at >= 0 && writeQuickly(out, quick[i] as QuickColumn, bytes, view, at)) continue;
      out.text(slowCell(cellOf(records.child(index), columns[i] as Column), options));
    }
    out.push(RETURN);
    out.push(NEW_LINE);
  }
  return { header: `${columns.map(({ name }) => csvText(name, options)).join(',')}\r\n`, writeRow };
}

/** Each chunk is valid until the next is asked for. `reached` hears the offset of a record now and then. */
export function* toCsv(
  records: ArrayNode,
  reached: (offset: number) => void,
  options = DEFAULT_CSV,
): Generator<Uint8Array> {
  const { header, writeRow } = csvWriter(records, options);
  const stride = plainStride(records) ?? 0;
  const out = new TextBytes();
  out.text(header);

  function writeRows(first: number, rows: number, bytes: Uint8Array): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const whole = stride ? Math.floor(bytes.length / stride) : 0;
    for (let row = 0; row < rows; row++)
      writeRow(out, first + row, bytes, view, row < whole ? row * stride : -1);
  }

  const count = records.type.repeat.by === 'end' && stride ? records.wholeCount : records.count;
  const batch = Math.max(1, Math.min(4096, Math.floor(BLOCK / (stride || 1))));
  for (const [first, rows] of presentElements(records, count).batches(batch)) {
    const { start } = records.child(first);
    const size = stride <= BLOCK ? Math.min(rows * stride, records.limit - start) : 0;
    writeRows(first, rows, size ? records.stream.reader.read(start, size) : new Uint8Array(0));
    reached(start);
    if (out.length < BLOCK) continue;
    yield out.view();
    out.length = 0;
  }
  yield out.view();
}
