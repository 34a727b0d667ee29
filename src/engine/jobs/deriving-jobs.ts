// Jobs that make a new document of another.

import { type Derivation, deriverFor } from '../analysis/deriving';
import { formatOffset } from '../document/address';
import type { Tree } from '../document/piece';
import { lengthOf } from '../document/tree';
import { spoolWhole, type TempPath } from '../io/host';
import { type Progress, throttled } from '../io/progress';
import { readerOf } from '../io/random-access';
import { scan } from '../io/scan';
import { ByteList } from '../values/byte-list';
import { attempt, InputError, type Outcome } from '../values/input-error';

const [PREVIEW_INPUT, PREVIEW_OUTPUT] = [1 << 14, 64];

function start(tree: Tree, other: Tree, base: bigint, how: Derivation) {
  if (tree?.missing || other?.missing)
    throw new InputError('This cannot be done across a gap. Select one segment, or fill the gaps.');
  return deriverFor(how, {
    length: lengthOf(tree),
    other: readerOf(other),
    place: (offset) => formatOffset(base, offset),
  });
}

/** The first bytes of the output. */
export function previewDerived(tree: Tree, other: Tree, base: bigint, how: Derivation): Outcome<Uint8Array> {
  return attempt(() => {
    const [deriver, out] = [start(tree, other, base, how), new ByteList()];
    for (const chunk of deriver.feed(readerOf(tree).read(0, PREVIEW_INPUT))) {
      out.append(chunk);
      if (out.length > PREVIEW_OUTPUT) return out.view().slice(0, PREVIEW_OUTPUT);
    }
    if (lengthOf(tree) <= PREVIEW_INPUT || how.kind === 'deflate')
      for (const chunk of deriver.finish().last ?? []) out.append(chunk);
    return out.view().slice(0, PREVIEW_OUTPUT);
  });
}

export async function derive(
  tree: Tree,
  other: Tree,
  base: bigint,
  how: Derivation,
  temp: TempPath,
  progress: Progress,
): Promise<{ blob: Blob; remark?: string }> {
  const [deriver, report] = [start(tree, other, base, how), throttled(progress)];
  let remark: string | undefined;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    let done = 0;
    for await (const block of scan(tree)) {
      yield* deriver.feed(block);
      done += block.length;
      report(done / lengthOf(tree));
    }
    const end = deriver.finish();
    remark = end.remark;
    yield* end.last ?? [];
  }
  const blob = await spoolWhole(chunks(), temp);
  return { blob, remark };
}
