// What `decode --search` prints.
import { formatOffset } from '../engine/document/address';
import type { Tree } from '../engine/document/piece';
import type { Progress } from '../engine/io/progress';
import { yieldToEvents } from '../engine/io/yielding';
import { type FieldSearch, fieldHits } from '../engine/jobs/field-search';
import { quote } from '../engine/values/input-error';
import { printable, say, warn } from './messages';

/** A line for each field: its path, its address and its value, with tabs between. */
export async function* hitLines(
  tree: Tree,
  base: bigint,
  search: FieldSearch,
  asJson: boolean,
  progress: Progress,
): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  let count = 0;
  for (const { hits, fraction } of fieldHits(tree, search, warn)) {
    const lines = hits.map(({ name: path, start: offset, size: length = 0, text }, i) => {
      const address = formatOffset(base, offset);
      return asJson
        ? `${count + i ? ',' : '['}\n  ${JSON.stringify({ path, address, offset, length, text })}`
        : `${path}\t${address}\t${printable(text)}\n`;
    });
    count += hits.length;
    progress(fraction);
    if (lines.length) yield encoder.encode(lines.join(''));
    await yieldToEvents();
  }
  if (asJson) yield encoder.encode(count ? '\n]\n' : '[]\n');
  if (count === 0)
    say(`No field has the name or value ${quote(search.text)}. “nybble find” searches the bytes themselves.`);
}
