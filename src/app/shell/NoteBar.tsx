import { CircleAlert, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { MarkedText } from '../files/pasting/MarkedText';
import { Button } from '../widgets/Button';
import { Actions } from '../workspace/controls/CommandButton';
import { focusGrid } from '../workspace/screen';
import { contentOf, type Tab } from '../workspace/tab';
import { updateTab } from '../workspace/workspace';
import styles from './note.module.css';

export function NoteBar({ tab }: { tab: Tab }): ReactNode {
  if (!tab.note) return null;
  const { text, fault, warnings = [], offers, about, preview } = tab.note;
  const content = contentOf(tab);
  const others = tab.note.others?.about === content ? tab.note.others.offers : [];
  const review = tab.note.others?.about === content ? tab.note.others.review : undefined;
  const likeness = tab.note.likeness?.about === content ? tab.note.likeness : undefined;
  const hasNews = (text || likeness) && (about ?? content) === content;
  if (!hasNews && !fault && warnings.length === 0) return null;
  const dismiss = (): void => {
    updateTab(tab.id, { note: undefined });
    focusGrid();
  };
  return (
    <section
      aria-label="Note"
      className={styles.note}
      data-tone={fault ? 'error' : warnings.length ? 'warning' : undefined}
    >
      <div>
        {fault && (
          <p role="alert" className={styles.problem}>
            <CircleAlert size={14} />
            {fault}
          </p>
        )}
        {warnings.map((warning) => (
          <p key={warning} role="status" className={styles.problem}>
            <TriangleAlert size={14} />
            {warning}
          </p>
        ))}
        <p role="status">
          {text} {likeness?.text}{' '}
          <Actions actions={[...(review ? [review] : []), ...(offers ?? []), ...(likeness?.offers ?? [])]} />
        </p>
        {preview && review && <MarkedText preview={preview} isShort />}
        {others.length > 0 && (
          <p className={styles.others}>
            Or read as <Actions actions={others} />
          </p>
        )}
      </div>
      <Button look="icon" title="Dismiss" onClick={dismiss}>
        <X size={14} />
      </Button>
    </section>
  );
}
