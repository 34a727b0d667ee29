import { type ReactNode, useRef } from 'react';
import type { FileSource } from '../../document/piece';
import { useUnreadable } from '../../state/file-health';
import { guarded } from '../../state/notices';
import { reattach } from '../../state/opening';
import type { Tab } from '../../state/tab';
import { unreadableMessage } from '../../worker/unreadable';
import { Button } from '../controls/Button';
import styles from './app.module.css';

function Banner({ source, handle }: { source: FileSource; handle?: FileSystemFileHandle }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  async function readAgain(): Promise<void> {
    const file = handle?.name === source.name ? await handle.getFile().catch(() => undefined) : undefined;
    if (file) reattach(source, file);
    else picker.current?.click();
  }
  return (
    <div role="alert" className={styles.banner} data-tone="error">
      <p>{unreadableMessage(source)} Your edits are still here.</p>
      <Button look="link" onClick={() => guarded(readAgain)}>
        Read it again under my edits
      </Button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => target.files?.[0] && reattach(source, target.files[0])}
      />
    </div>
  );
}

export function UnreadableBanner({ tab }: { tab: Tab }): ReactNode {
  const broken = [...useUnreadable()].filter((source) => tab.files.has(source));
  return broken.map((source) => <Banner key={source.id} source={source} handle={tab.handle} />);
}
