import { EyeOff, Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../widgets/Button';
import styles from './inspector.module.css';
import { type RowChoices, sectionsOf, toggleRow } from './rows';

/** The types stand still here, so that a second click lands on the row of the first. */
const TYPES = sectionsOf({ pinned: [], hidden: [] }).flat();

export function RowChooser({ pinned, hidden }: RowChoices): ReactNode {
  return (
    <ul className={styles.chooser}>
      {TYPES.map(({ name }) => (
        <li key={name} data-hidden={hidden.includes(name)}>
          <span>{name}</span>
          <Button
            look="icon"
            title={`Pin ${name}`}
            aria-pressed={pinned.includes(name)}
            onClick={() => toggleRow('pinned', name)}
          >
            <Pin size={13} />
          </Button>
          <Button
            look="icon"
            title={`Hide ${name}`}
            aria-pressed={hidden.includes(name)}
            onClick={() => toggleRow('hidden', name)}
          >
            <EyeOff size={13} />
          </Button>
        </li>
      ))}
    </ul>
  );
}
