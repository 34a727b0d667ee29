import { Lock } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { withClipboard } from '../files/pasting/with-editor';
import { Button } from '../widgets/Button';
import { VERBATIM } from '../widgets/Field';
import { CommandButton } from '../workspace/controls/CommandButton';
import { declared } from '../workspace/installed';
import { guarded } from '../workspace/notices';
import { useWorkspace } from '../workspace/workspace';
import styles from './start.module.css';

export function StartScreen(): ReactNode {
  const [text, setText] = useState('');
  const canReopen = useWorkspace(({ closed }) => closed.length > 0);
  const field = useRef<HTMLTextAreaElement>(null);
  useEffect(() => {
    // On a phone the focus would bring up the keyboard.
    if (matchMedia('(pointer: fine)').matches) field.current?.focus();
  }, []);
  const open = (): void => guarded(() => withClipboard(({ pasteAnything }) => pasteAnything(text)));

  return (
    <div className={styles.start}>
      <h2>Read, fix and convert bytes, in a file of any size.</h2>
      <div className={styles.drop}>
        <textarea
          {...VERBATIM}
          ref={field}
          data-takes-paste
          aria-label="Paste here"
          placeholder="Drop a file here, or paste a dump, hex, an array or Base64"
          value={text}
          onChange={({ target }) => setText(target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || event.shiftKey || !text) return;
            event.preventDefault();
            open();
          }}
        />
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
          {declared('startButtons')
            .flat()
            .map(({ runs, label }) => (
              <CommandButton key={runs} runs={runs} look="outline">
                {label}
              </CommandButton>
            ))}
          {canReopen && <CommandButton runs="Reopen closed tab" look="outline" />}
        </div>
      </div>
      <p className={styles.promise}>
        <Lock size={13} />
        <span>Nothing leaves this device</span>
        <CommandButton runs="What is kept on this device" look="link">
          What is kept?
        </CommandButton>
      </p>
      {declared('StartSection').map((Section) => (
        <Section key={Section.name} />
      ))}
    </div>
  );
}
