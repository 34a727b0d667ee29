import { type ReactNode, useState } from 'react';
import { definingLine, problemWith } from '../../../engine/layout/c/defining-line';
import type { Missing } from '../../../engine/layout/c/missing';
import { Button } from '../../widgets/Button';
import { Field } from '../../widgets/Field';
import styles from './header.module.css';

const EXAMPLES: Record<Missing['kind'], string> = {
  type: 'uint32_t, void * or uint8_t[16]',
  struct: 'uint32_t[4], to give its size',
  union: 'uint32_t[4], to give its size',
  enum: 'uint8_t or int',
  constant: 'A number, such as 16',
  macro: 'Its text, or nothing',
  'macro with arguments': 'Its text, or nothing',
};

/** Asks for a name that the source lacks, and gives the line of C that defines it. */
export function MissingName({
  missing,
  onLine,
}: {
  missing: Missing;
  onLine(line: string): void;
}): ReactNode {
  const [answer, setAnswer] = useState('');
  const { kind, name } = missing;
  const problem = problemWith(missing, answer);
  const isComplete = !problem && (answer.trim() !== '' || kind.startsWith('macro'));
  const line = definingLine(missing, answer);
  const add = (): void => {
    if (isComplete) onLine(line);
  };
  return (
    <div className={styles.missing}>
      <Field
        label={`What is ${/^(struct|union|enum)$/.test(kind) ? `${kind} ` : ''}${name}?`}
        placeholder={EXAMPLES[kind]}
        hint={
          answer.trim() && (
            <>
              Adds <code>{line}</code> as the first line.
            </>
          )
        }
        fault={problem ? { message: problem } : undefined}
        value={answer}
        onChange={setAnswer}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return;
          event.preventDefault();
          add();
        }}
      />
      <Button look="outline" disabled={!isComplete} onClick={add}>
        Define it
      </Button>
    </div>
  );
}
