import { Eye, PanelRight } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { useIsPhone } from '../widgets/media';
import { CommandButton } from '../workspace/controls/CommandButton';
import { isReversed } from '../workspace/view';
import { ViewControls, type Viewed } from './ViewControls';
import styles from './view-bar.module.css';

/** A phone has the controls in a dialog. Until `isSettled`, the bar only holds its room. */
export const ViewBar = memo(function ViewBar({
  isSettled,
  ...viewed
}: Viewed & { isSettled: boolean }): ReactNode {
  return (
    <>
      {!useIsPhone() && (
        <div className={styles.viewBar}>
          {isSettled && <ViewControls {...viewed} />}
          <CommandButton look="icon" runs="Show or hide the side panel">
            <PanelRight size={15} />
          </CommandButton>
        </div>
      )}
      {isReversed(viewed.view) && (
        <p
          className={styles.badge}
          title="Each group is drawn with its last byte first. “Swap bytes” changes the file."
        >
          <Eye size={13} />
          Shown as little-endian. The file is unchanged
        </p>
      )}
    </>
  );
});
