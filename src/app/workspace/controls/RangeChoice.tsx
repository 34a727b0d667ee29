import type { ReactNode } from 'react';
import { formatOffset } from '../../../engine/document/address';
import { formatSize } from '../../../engine/values/quantity';
import { isOtherSelection, pin, pinned } from '../../features/numbers/numbers';
import { Button } from '../../widgets/Button';
import { contentOf, type PinnedRange, type Tab } from '../tab';

/** Says which bytes a panel works on, and offers the selection where that has more than `least` bytes. */
export function RangeChoice({ tab, of, least }: { tab: Tab; of: PinnedRange; least: number }): ReactNode {
  const range = tab[of];
  return (
    <>
      {range && (
        <small>
          {' '}
          In {formatSize(range.end - range.start)} from {formatOffset(contentOf(tab).base, range.start)}.
        </small>
      )}
      {range && (
        <Button look="link" onClick={() => pin(tab, of, undefined)}>
          Use the whole document
        </Button>
      )}
      {isOtherSelection(tab, range, least) && (
        <Button look="link" onClick={() => pin(tab, of, pinned(tab))}>
          Use the selection
        </Button>
      )}
    </>
  );
}
