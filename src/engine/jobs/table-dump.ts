// A dump in the rows of xxd, whose text column is read by a table.
import { addressAt } from '../document/address';
import type { Content } from '../document/history';
import { segmentsOf, slice } from '../document/tree';
import { blockReader, dataLength } from '../io/data-blocks';
import type { Progress } from '../io/progress';
import type { TextTable } from '../values/encodings';
import { HEX_BYTES } from '../values/hex';
import { codecOf } from '../values/table-codec';

const ROW = 16;
const DIGITS = HEX_BYTES.map((digits) => digits.toLowerCase());
const ROWS_PER_CHUNK = 1024;

/** Keeps a text on one line, and a terminal from obeying it. */
export const onOneLine = (text: string): string => text.replaceAll('\n', '↵').replace(/\p{Cc}/gu, '.');

/** Each chunk holds whole rows. An entry stands whole in the row where it starts. */
export async function* tableDump(
  { tree, base }: Content,
  table: TextTable,
  progress: Progress,
): AsyncGenerator<string> {
  const { read, longest } = codecOf(table);
  const blocksOf = blockReader(dataLength(tree), progress);
  for (const segment of segmentsOf(tree)) {
    let carried = new Uint8Array(0);
    let offset = segment.start;
    /** Where the next entry starts, counted from the first byte that is carried. */
    let next = 0;
    for await (const block of blocksOf(slice(tree, segment.start, segment.end))) {
      const bytes = new Uint8Array(carried.length + block.length);
      bytes.set(carried);
      bytes.set(block, carried.length);
      const stop = offset + bytes.length < segment.end ? bytes.length - ROW - longest : bytes.length;
      const rows: string[] = [];
      let at = 0;
      for (; at < stop; at += ROW) {
        const end = Math.min(at + ROW, bytes.length);
        let digits = '';
        for (let i = at; i < end; i++) digits += (i % 2 ? '' : ' ') + DIGITS[bytes[i] as number];
        let text = '';
        while (next < end) {
          const token = read(bytes, next);
          text += token?.text ?? '.';
          next += token?.size ?? 1;
        }
        const address = addressAt(base, offset + at).toString(16);
        rows.push(`${address.padStart(8, '0')}:${digits.padEnd(40)}  ${onOneLine(text)}\n`);
        if (rows.length === ROWS_PER_CHUNK) yield rows.splice(0).join('');
      }
      yield rows.join('');
      carried = bytes.slice(at);
      offset += at;
      next -= at;
    }
  }
}
