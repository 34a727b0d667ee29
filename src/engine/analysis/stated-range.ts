// Where the header of a WAV, NumPy or BMP file says that its values are. No statistics tell silence from a header's zeros.
import type { Range } from '../document/piece';
import type { ByteReader } from '../document/reader';

const MAX_CHUNKS = 64;
const HEAD = 18;
const BMP_INFO_SIZES = [12, 40, 52, 56, 108, 124];

function fieldsAt(reader: ByteReader, start: number, length: number): { text: string; view: DataView } {
  const bytes = reader.read(start, length);
  return { text: String.fromCharCode(...bytes), view: new DataView(bytes.buffer, bytes.byteOffset, length) };
}

function waveData(reader: ByteReader, isLittle: boolean): Range | undefined {
  let at = 12;
  for (let chunk = 0; chunk < MAX_CHUNKS && at + 8 <= reader.length; chunk++) {
    const { text, view } = fieldsAt(reader, at, 8);
    const size = view.getUint32(4, isLittle);
    at += 8;
    // A recording that was cut short states no size, or too large a one.
    if (text.startsWith('data'))
      return { start: at, end: Math.min(reader.length, at + (size || reader.length)) };
    at += size + (size % 2);
  }
  return undefined;
}

function rangeInHeader(reader: ByteReader): Range | undefined {
  const { text, view } = fieldsAt(reader, 0, HEAD);
  const end = reader.length;
  if (/^RIF[FX].{4}WAVE/s.test(text)) return waveData(reader, text.startsWith('RIFF'));
  if (text.startsWith('\x93NUMPY'))
    return {
      start: view.getUint8(6) === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true),
      end,
    };
  if (text.startsWith('BM') && BMP_INFO_SIZES.includes(view.getUint32(14, true)))
    return { start: view.getUint32(10, true), end: Math.min(end, view.getUint32(2, true) || end) };
  return undefined;
}

export function statedRange(reader: ByteReader): Range | undefined {
  const range = reader.length > HEAD ? rangeInHeader(reader) : undefined;
  return range && range.start >= HEAD && range.start < range.end ? range : undefined;
}
