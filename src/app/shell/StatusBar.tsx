import { ArrowLeft, ArrowRight, HardDrive, TriangleAlert } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { addressAt, formatOffset } from '../../engine/document/address';
import { formatSize, plural } from '../../engine/values/quantity';
import { useAutosave, wantsAutosave } from '../persistence/status';
import { Button } from '../widgets/Button';
import { Actions, CommandButton } from '../workspace/controls/CommandButton';
import { dismiss, useNotices } from '../workspace/notices';
import { useSettings } from '../workspace/settings';
import { contentOf, hasSelection, rangeOf, sizeOf, type Tab, treeOf } from '../workspace/tab';
import { type Task, useTasks } from '../workspace/tasks';
import styles from './status.module.css';
import { UpdateOffer } from './UpdateOffer';

/** Work that ends sooner than this shows no progress. */
const QUIET_MS = 200;

function TaskProgress({ task: { label, fraction, cancel } }: { task: Task }): ReactNode {
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), QUIET_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!isSlow) return null;
  return (
    <div className={styles.task}>
      <span>{label}</span>
      {Math.floor(fraction * 100)} %
      <progress aria-label={label} value={fraction} />
      {cancel && (
        <Button look="link" onClick={cancel}>
          Cancel
        </Button>
      )}
    </div>
  );
}

function Position({ tab }: { tab: Tab }): ReactNode {
  const { start, end } = rangeOf(tab.selection);
  const held = sizeOf(tab) - (treeOf(tab)?.missing ?? 0);
  return (
    <div className={styles.position}>
      {tab.jumps.back.length + tab.jumps.forward.length > 0 && (
        <div className={styles.jumps}>
          {' '}
          <CommandButton runs="Go back">
            <ArrowLeft size={13} />
          </CommandButton>
          <CommandButton runs="Go forward">
            <ArrowRight size={13} />
          </CommandButton>{' '}
        </div>
      )}
      <output aria-label="Cursor" aria-live="off">
        <CommandButton runs="Go to address">
          <code>{formatOffset(contentOf(tab).base, start)}</code>
        </CommandButton>
      </output>
      {tab.view.addressRadix === 10 && (
        <CommandButton runs="Go to address">= {String(addressAt(contentOf(tab).base, start))}</CommandButton>
      )}
      {hasSelection(tab) && (
        <CommandButton runs="Select range">{plural(end - start, 'byte')} selected</CommandButton>
      )}
      <CommandButton runs="Resize" title={`${plural(held, 'byte')}; click to resize`}>
        {formatSize(held)}
      </CommandButton>
      <CommandButton runs="Switch insert and overwrite">
        {tab.inserting ? 'Insert' : 'Overwrite'}
      </CommandButton>
    </div>
  );
}

function AutosaveStatus({ tabId }: { tabId: number }): ReactNode {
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

export function StatusBar({ tab }: { tab?: Tab }): ReactNode {
  const passing = useNotices((state) => state.passing);
  const tasks = useTasks((state) => state.tasks);
  return (
    <footer className={styles.status}>
      {tab && <Position tab={tab} />}
      <p aria-live="polite" className={styles.passing} data-tone={passing?.tone}>
        {passing?.text}
        {passing && <Actions actions={passing.actions} onRun={() => dismiss(passing)} />}
      </p>
      {tasks.map((task) => (
        <TaskProgress key={task.id} task={task} />
      ))}
      <UpdateOffer />
      {tab && <AutosaveStatus tabId={tab.id} />}
    </footer>
  );
}
