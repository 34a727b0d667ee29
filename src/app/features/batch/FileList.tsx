import { Check, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatSize } from '../../../engine/values/quantity';
import { Button } from '../../widgets/Button';
import panel from '../../widgets/panel.module.css';
import { RowList } from '../../widgets/rows/RowList';
import styles from './batch.module.css';
import { type Item, removeFromBatch } from './store';

/** A row has room for a name and two lines about it. */
const ROW_HEIGHT = 52;

function FileRow({
  item,
  isRunning,
  onRemove,
}: {
  item: Item;
  isRunning: boolean;
  onRemove(): void;
}): ReactNode {
  const { path, file, status, text, fraction } = item;
  return (
    <div className={styles.file} data-status={status}>
      <span title={path}>{path}</span>
      {status === 'running' ? (
        <progress aria-label={path} value={fraction} />
      ) : (
        <span className={panel.quiet}>{status === 'cancelled' ? 'not done' : formatSize(file.size)}</span>
      )}
      <small title={text}>
        {status === 'done' && <Check size={12} />}
        {status === 'failed' && <TriangleAlert size={12} />} {text || (status === 'done' && 'Done.')}
      </small>
      <Button look="icon" title={`Remove ${path} from the list`} disabled={isRunning} onClick={onRemove}>
        <X size={14} />
      </Button>
    </div>
  );
}

interface Props {
  items: readonly Item[];
  isRunning: boolean;
  /** The last row is going, and no other takes its place and its focus. */
  onFocusLost(): void;
}

export function FileList({ items, isRunning, onFocusLost }: Props): ReactNode {
  const running = items.findIndex(({ status }) => status === 'running');
  const failed = items.findIndex(({ status }) => status === 'failed');

  function remove(index: number): void {
    if (index === items.length - 1) onFocusLost();
    removeFromBatch(index);
  }

  return (
    <div className={styles.files} style={{ height: Math.max(3, Math.min(4, items.length)) * ROW_HEIGHT }}>
      <RowList
        name="Files of the batch"
        rowHeight={ROW_HEIGHT}
        count={items.length}
        current={[running, failed].find((index) => index >= 0)}
        renderRow={(row) =>
          items[row] && <FileRow item={items[row]} isRunning={isRunning} onRemove={() => remove(row)} />
        }
      />
    </div>
  );
}
