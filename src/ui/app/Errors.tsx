import { CircleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { dismiss, guarded, useNotices } from '../../state/notices';
import { Button } from '../controls/Button';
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
            {notice.actions?.map(({ label, run }) => (
              <Button
                key={label}
                look="link"
                onClick={() => {
                  dismiss(notice);
                  guarded(run);
                }}
              >
                {label}
              </Button>
            ))}
          </p>
          <Button look="icon" aria-label="Dismiss" onClick={() => dismiss(notice)}>
            <X size={14} />
          </Button>
        </div>
      ))}
    </div>
  );
}
