// The parts of the status bar that speak of the active document.
import { ArrowLeft, ArrowRight, HardDrive, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { addressAt, formatOffset } from '../../engine/document/address';
import { formatSize, plural } from '../../engine/values/quantity';
import { useAutosave, wantsAutosave } from '../persistence/status';
import { useIsPhone, useIsTouch } from '../widgets/media';
import { CommandButton, MenuButton } from '../workspace/controls/CommandButton';
import { sharedMenu } from '../workspace/menus';
import { usePreferences } from '../workspace/preferences';
import { useScreen } from '../workspace/screen';
import { useSettings } from '../workspace/settings';
import type { Tab } from '../workspace/tab';
import { contentOf, hasSelection, rangeOf, sizeOf, treeOf } from '../workspace/tab';
import styles from './status.module.css';

export function Position({ tab }: { tab: Tab }): ReactNode {
  const { start, end } = rangeOf(tab.selection);
  const held = sizeOf(tab) - (treeOf(tab)?.missing ?? 0);
  const isSelecting = useScreen((state) => state.isSelecting);
  const isPhone = useIsPhone();
  const isTouch = useIsTouch();
  const { letterCase } = usePreferences();
  return (
    <div className={styles.position}>
      {tab.jumps.back.length + tab.jumps.forward.length > 0 && (
        <div className={styles.jumps}>
          <CommandButton runs="Go back">
            <ArrowLeft size={13} />
          </CommandButton>
          <CommandButton runs="Go forward">
            <ArrowRight size={13} />
          </CommandButton>
        </div>
      )}
      <output aria-label="Cursor" aria-live="off">
        <CommandButton runs="Go to address">
          <code data-case={letterCase}>{formatOffset(contentOf(tab).base, start)}</code>
        </CommandButton>
      </output>
      {tab.view.addressRadix === 10 && !isPhone && (
        <CommandButton runs="Go to address">= {String(addressAt(contentOf(tab).base, start))}</CommandButton>
      )}
      {hasSelection(tab) && (
        <CommandButton runs="Select range" className={styles.count}>
          {plural(end - start, 'byte')} selected
        </CommandButton>
      )}
      {!isPhone && (
        <CommandButton runs="Resize" title={`${plural(held, 'byte')}; click to resize`}>
          {formatSize(held)}
        </CommandButton>
      )}
      {(!isPhone || tab.inserting) && (
        <CommandButton runs="Switch insert and overwrite">
          {tab.inserting ? 'Insert' : 'Overwrite'}
        </CommandButton>
      )}
      {(isPhone || isTouch) && (
        <div className={styles.touch}>
          <CommandButton runs="Select from the cursor" aria-pressed={Boolean(isSelecting)}>
            {hasSelection(tab) ? 'Adjust' : 'Select'}
          </CommandButton>
          <MenuButton contents={() => sharedMenu('grid')}>Actions</MenuButton>
        </div>
      )}
    </div>
  );
}

export function AutosaveStatus({ tabId }: { tabId: number }): ReactNode {
  const isOn = useSettings(wantsAutosave);
  const { pending, failure, lacking } = useAutosave();
  const lacks = lacking.get(tabId);
  const isStored = isOn && !failure && lacks !== 'result';
  function describe(): string {
    if (!isOn || failure) return 'Not kept';
    if (pending === 'work') return 'Keeping…';
    if (lacks) return lacks === 'file' ? 'Edits kept on this device' : 'Not all kept';
    return 'Kept on this device';
  }
  return (
    <CommandButton
      runs="What is kept on this device"
      className={styles.keeping}
      data-failed={isOn && !isStored}
      aria-busy={isOn && pending !== undefined}
    >
      {isStored ? <HardDrive size={13} /> : <TriangleAlert size={13} />}
      <span>{describe()}</span>
    </CommandButton>
  );
}
