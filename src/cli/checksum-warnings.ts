import type { Tree } from '../engine/document/piece';
import { remarksOnChecksums } from '../engine/jobs/checksum-fields';
import type { Placement } from '../engine/jobs/layout-queries';
import { warn, withProgress } from './messages';

/** `said` is a warning that has been given, and may be one of these. */
export async function warnOfChecksums(tree: Tree, placement: Placement, said?: string): Promise<void> {
  const remarks = await withProgress('Checking', (progress) => remarksOnChecksums(tree, placement, progress));
  for (const remark of remarks) if (remark !== said) warn(remark);
}
