// Every match of a search, in order, as it is found.
import type { Query } from '../analysis/search/query';
import { Search } from '../analysis/search/search';
import type { Content } from '../document/history';
import type { Range } from '../document/piece';
import { segmentsOf, slice } from '../document/tree';
import { blockReader, dataLength } from '../io/data-blocks';
import type { Progress } from '../io/progress';
import { readerOf } from '../io/random-access';

export interface TaggedRange extends Range {
  tag?: string;
}

/** Gives some at a time. `onCut` hears at the end if a match may have been cut short or missed. */
export async function* matchesIn(
  { tree, base }: Content,
  query: Query,
  progress: Progress,
  onCut?: () => void,
): AsyncGenerator<TaggedRange[]> {
  const searching = new Search(query, base);
  const listing = new Search(query, base);
  const blocksOf = blockReader(dataLength(tree), progress, true);
  for (const segment of segmentsOf(tree)) {
    const feed = searching.through(segment, dataLength(tree));
    for await (const block of blocksOf(slice(tree, segment.start, segment.end))) {
      for (const cell of [...feed(block)]) {
        const matches: TaggedRange[] = [];
        listing.again(readerOf(tree), cell, (_, range, details) =>
          matches.push(details?.tag ? { ...range, tag: details.tag } : range),
        );
        yield matches;
      }
    }
  }
  if (searching.isCut) onCut?.();
}
