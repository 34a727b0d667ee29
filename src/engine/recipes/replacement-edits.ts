import type { Edit } from '../document/history';
import { fileSource, literal, wholeFile } from '../document/piece';
import { slice } from '../document/tree';
import type { Replaced } from '../jobs/search-jobs';

/** The edits that put the result of a replacement into the document that was searched. */
export function editsOf({ runs, bytes }: Replaced): Edit[] {
  const output = bytes instanceof Blob ? wholeFile(fileSource(bytes, 'the replaced bytes')) : literal(bytes);
  let at = 0;
  return runs.map(({ start, end, length }) => {
    at += length;
    return { start, end, insert: slice(output, at - length, at) };
  });
}
