import { type ReactNode, useMemo, useRef } from 'react';
import { type FileSource, isAbsent } from '../../document/piece';
import { useUnreadable } from '../../state/file-health';
import { keepers } from '../../state/kept/keeping';
import { findAgain, reattach, refill, supplyFile } from '../../state/kept/reopening';
import { guarded } from '../../state/notices';
import type { Tab } from '../../state/tab';
import { unreadableMessage } from '../../worker/unreadable';
import { Button } from '../controls/Button';
import { useQuery } from '../use-query';
import styles from './app.module.css';

function Banner({ source, tab }: { source: FileSource; tab: Tab }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const { id, handle } = tab;
  const { value: copy } = useQuery(useMemo(() => async () => keepers.get(id)?.copyOf(source), [id, source]));
  const isAwaited = isAbsent(source);

  async function readAgain(): Promise<void> {
    if (isAwaited && (await findAgain(tab, true))) return;
    const file =
      !isAwaited && handle?.name === source.name ? await handle.getFile().catch(() => undefined) : undefined;
    if (file) reattach(source, file);
    else picker.current?.click();
  }

  return (
    <div role="alert" className={styles.banner} data-tone={isAwaited ? undefined : 'error'}>
      <p>{unreadableMessage(source)} Your edits are still here.</p>
      {copy && !isAwaited && (
        <Button look="link" onClick={() => refill(source, copy)}>
          Go on with the copy that was kept
        </Button>
      )}
      {(!isAwaited || source.identity) && (
        <Button look="link" onClick={() => guarded(readAgain)}>
          {isAwaited ? 'Choose the file' : 'Read it again under my edits'}
        </Button>
      )}
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          const [file] = target.files ?? [];
          if (file) guarded(() => (isAwaited ? supplyFile : reattach)(source, file));
          target.value = '';
        }}
      />
    </div>
  );
}

export function UnreadableBanner({ tab }: { tab: Tab }): ReactNode {
  const broken = [...useUnreadable()].filter((source) => tab.files.has(source));
  return broken.map((source) => <Banner key={source.id} source={source} tab={tab} />);
}
