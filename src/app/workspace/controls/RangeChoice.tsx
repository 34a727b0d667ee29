import type { ReactNode } from 'react';
import { formatOffset } from '../../../engine/document/address';
import type { Range } from '../../../engine/document/piece';
import { formatSize } from '../../../engine/values/quantity';
import { Button } from '../../widgets/Button';
import { isOtherSelection } from '../panel-ranges';
import type { PanelRange } from '../tab';
import { contentOf, selectedPart, type Tab } from '../tab';
import { updateTab } from '../workspace';

interface Props {
  tab: Tab;
  of: PanelRange;
  least: number;
  /** For a range that takes more to change than setting it. */
  onChange?(range: Range | undefined): void;
}

/** Says which bytes a panel works on, and offers the selection where that has more than `least` bytes. */
export function RangeChoice({
  tab,
  of,
  least,
  onChange = (next) => updateTab(tab.id, { [of]: next }),
}: Props): ReactNode {
  const range = tab[of] as Range | undefined;
  return (
    <>
      {range && (
        <small>
          {' '}
          In {formatSize(range.end - range.start)} from {formatOffset(contentOf(tab).base, range.start)}.
        </small>
      )}
      {range && (
        <Button look="link" onClick={() => onChange(undefined)}>
          Use the whole document
        </Button>
      )}
      {isOtherSelection(tab, range, least) && (
        <Button look="link" onClick={() => onChange(selectedPart(tab))}>
          Use the selection
        </Button>
      )}
    </>
  );
}
