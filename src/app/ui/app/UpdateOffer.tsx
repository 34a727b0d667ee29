import type { ReactNode } from 'react';
import { takeUpdate, useUpdate } from '../../state/offline';
import { Button } from '../controls/Button';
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
