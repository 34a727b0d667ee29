import { CircleAlert, Info, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../widgets/Button';
import { Actions } from '../workspace/controls/CommandButton';
import { dismiss, useNotices } from '../workspace/notices';
import styles from './app.module.css';

/** Errors and offers that have no field to stand beside. */
export function Errors(): ReactNode {
  const errors = useNotices((state) => state.lasting);
  return (
    <div className={styles.errors}>
      {errors.map((notice) => (
        <div key={notice.text} role={notice.tone === 'error' ? 'alert' : 'status'}>
          {notice.tone === 'error' ? <CircleAlert size={16} /> : <Info size={16} />}
          <p>
            {notice.text}
            <Actions actions={notice.actions} onRun={() => dismiss(notice)} />
          </p>
          <Button look="icon" aria-label="Dismiss" onClick={() => dismiss(notice)}>
            <X size={14} />
          </Button>
        </div>
      ))}
    </div>
  );
}
