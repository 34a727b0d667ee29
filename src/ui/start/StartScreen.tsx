import { Lock } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { importText } from '../../state/importing';
import { guarded } from '../../state/notices';
import type { Fault } from '../../values/input-error';
import { Button, CommandButton } from '../controls/Button';
import { FaultNote } from '../controls/FaultNote';
import { VERBATIM } from '../controls/Field';
import styles from './start.module.css';

export function StartScreen(): ReactNode {
  const [{ text, fault }, setDraft] = useState<{ text: string; fault?: Fault }>({ text: '' });
  const field = useRef<HTMLTextAreaElement>(null);
  useEffect(() => {
    // On a phone the focus would bring up the keyboard.
    if (matchMedia('(pointer: fine)').matches) field.current?.focus();
  }, []);
  const open = (): void => guarded(async () => setDraft({ text, fault: await importText(text) }));

  return (
    <div className={styles.start}>
      <h2>Read, fix and convert bytes, in a file of any size.</h2>
      <div className={styles.drop}>
        <textarea
          {...VERBATIM}
          ref={field}
          data-takes-paste
          aria-label="Paste here"
          aria-invalid={fault !== undefined}
          placeholder="Drop a file here, or paste hex"
          value={text}
          onChange={({ target }) => setDraft({ text: target.value })}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || event.shiftKey || !text) return;
            event.preventDefault();
            open();
          }}
        />
        {fault && <FaultNote fault={fault} text={text} />}
        <div className={styles.buttons}>
          {text && (
            <Button look="primary" onClick={open}>
              Read this text
            </Button>
          )}
          <CommandButton runs="Open" look={text ? 'outline' : 'primary'}>
            Choose files
          </CommandButton>
          <CommandButton runs="New file" look="outline" />
        </div>
      </div>
      <p className={styles.promise}>
        <Lock size={13} />
        Nothing leaves this device
      </p>
    </div>
  );
}
