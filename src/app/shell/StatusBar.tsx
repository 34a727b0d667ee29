import { type ReactNode, useEffect, useState } from 'react';
import { Button } from '../widgets/Button';
import { Actions } from '../workspace/controls/CommandButton';
import { dismiss, useNotices } from '../workspace/notices';
import type { Tab } from '../workspace/tab';
import { type Task, useTasks } from '../workspace/tasks';
import { partWithEditor } from '../workspace/with-editor';
import styles from './status.module.css';
import { UpdateOffer } from './UpdateOffer';

const Position = partWithEditor(async () => (await import('./DocumentStatus')).Position);
const AutosaveStatus = partWithEditor(async () => (await import('./DocumentStatus')).AutosaveStatus);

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
