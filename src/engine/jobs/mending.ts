// Mends every checksum of a layout. One may cover another, so rounds follow each other until one finds nothing wrong.
// This runs where documents are made, and each round wherever the caller likes.
import { applyEdits, type Edit } from '../document/history';
import { fileSource, literal, type Tree, wholeFile } from '../document/piece';
import { InputError } from '../values/input-error';
import { formatCount, plural } from '../values/quantity';

const MAX_ROUNDS = 16;

export interface Patch {
  start: number;
  bytes: Uint8Array;
}

interface Tally {
  checked: number;
  /** Those that are right, and differ from the original. */
  mended: number;
  /** The first reason why some were not reached. */
  unchecked?: string;
}

export interface MendingRound {
  tally: Tally;
  patches: Patch[];
  /** Of a wrong checksum whose range holds padding. */
  padding?: string;
  /** Why the layout may be what is wrong, and not the checksums. */
  misfit?: string;
  /** In place of too many patches. */
  rewritten?: { start: number; blob: Blob };
}

export const editOf = ({ start, bytes }: Patch): Edit => ({
  start,
  end: start + bytes.length,
  insert: literal(bytes),
});

export class MisfitError extends InputError {}

/** A layout that seems not to fit is refused, unless `anyway`. `howToInsist` ends that message. */
export async function mendAll(
  original: Tree,
  runRound: (tree: Tree) => Promise<MendingRound>,
  { anyway, howToInsist }: { anyway?: boolean; howToInsist: string },
): Promise<Tally & { tree: Tree; edits: Edit[]; warning?: string }> {
  const edits: Edit[] = [];
  let tree = original;
  let warning: string | undefined;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { tally, patches, rewritten, padding, misfit } = await runRound(tree);
    if (round === 0 && misfit && !anyway)
      throw new MisfitError(
        `${misfit} Nothing was changed, since mending could write over other data. ${howToInsist}`,
      );
    if (!anyway) warning ??= padding;
    const own = patches.map(editOf);
    if (rewritten) {
      const { start, blob } = rewritten;
      own.push({ start, end: start + blob.size, insert: wholeFile(fileSource(blob, 'the mended records')) });
    }
    if (own.length === 0) {
      if (tally.checked === 0 && tally.unchecked)
        throw new InputError(`No checksum could be checked. ${tally.unchecked}`);
      return { ...tally, tree, edits, warning };
    }
    tree = applyEdits(tree, own).tree;
    edits.push(...own);
  }
  throw new InputError(
    `Some checksums were still wrong after ${MAX_ROUNDS} rounds, so nothing was changed. They may cover each other: check their ranges.`,
  );
}

export function describeMending({ checked, mended }: Tally): string {
  if (checked === 0) return 'This data holds none of the layout’s checksums';
  if (mended) return `Mended ${formatCount(mended)} of ${plural(checked, 'checksum')}`;
  return checked === 1
    ? 'The checksum is right already'
    : `All ${plural(checked, 'checksum')} are right already`;
}

export const describeUnchecked = ({ unchecked }: Tally): string | undefined =>
  unchecked && `Some checksums were not checked. ${unchecked}`;
