import type { ReactNode } from 'react';
import { Button } from '../widgets/Button';
import { takeUpdate, useUpdate } from './offline';
import styles from './status.module.css';

export function UpdateOffer(): ReactNode {
  const ready = useUpdate((state) => state.ready);
  if (!ready) return null;
  return (
    <div role="status" className={styles.task}>
      <span>A new version is ready</span>
      <Button look="link" onClick={() => takeUpdate(ready)}>
        Reload
      </Button>
    </div>
  );
}
