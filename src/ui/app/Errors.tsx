import { CircleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { dismiss, useNotices } from '../../state/notices';
import { Actions, Button } from '../controls/Button';
import styles from './app.module.css';

/** Errors that have no field to stand beside. They stay until they are dismissed. */
export function Errors(): ReactNode {
  const errors = useNotices((state) => state.errors);
  return (
    <div className={styles.errors}>
      {errors.map((notice) => (
        <div key={notice.text} role="alert">
          <CircleAlert size={16} />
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
