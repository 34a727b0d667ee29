import { type ReactNode, useMemo, useRef } from 'react';
import { filesOf } from '../../engine/document/files-of';
import { type FileSource, isAbsent } from '../../engine/document/piece';
import { unreadableMessage } from '../../engine/io/unreadable';
import { inSlices } from '../../engine/io/yielding';
import { quote } from '../../engine/values/input-error';
import { tabStores } from '../persistence/autosave';
import { Button } from '../widgets/Button';
import styles from '../widgets/banner.module.css';
import { CommandButton } from '../workspace/controls/CommandButton';
import { useQuery } from '../workspace/controls/use-query';
import { useUnreadable } from '../workspace/files-in-use';
import { guarded } from '../workspace/notices';
import { focusGrid } from '../workspace/screen';
import { type Tab, treeOf } from '../workspace/tab';
import { updateTab } from '../workspace/workspace';
import { findAgain, reattach, supplyFile } from './reattaching';
import { refill } from './refilling';

function Banner({ source, tab }: { source: FileSource; tab: Tab }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const { id, handle } = tab;
  const { value: copy } = useQuery(
    useMemo(() => async () => tabStores.get(id)?.copyOf(source), [id, source]),
  );
  const isAwaited = isAbsent(source);

  async function readAgain(): Promise<void> {
    if (isAwaited && (await findAgain(tab, true))) return;
    const file =
      !isAwaited && handle?.name === source.name ? await handle.getFile().catch(() => undefined) : undefined;
    if (file) await reattach(source, file);
    else picker.current?.click();
  }

  return (
    <div role="alert" className={styles.banner} data-tone={isAwaited ? undefined : 'error'}>
      <p>{unreadableMessage(source)} Your edits are still here.</p>
      {copy && !isAwaited && (
        <Button look="link" onClick={() => refill(source, copy)}>
          Continue with the browser’s stored copy
        </Button>
      )}
      {(!isAwaited || source.identity) && (
        <Button look="link" onClick={() => guarded(readAgain)}>
          {isAwaited ? 'Choose the file' : 'Reload the file and keep my edits'}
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

function CopyBanner({ tab: { id, name, onDisk = 0, staleness } }: { tab: Tab }): ReactNode {
  const time = new Date(onDisk).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return (
    <div role="status" className={styles.banner} data-tone={staleness === 'certain' ? 'warning' : undefined}>
      <p>
        {staleness === 'certain'
          ? `${quote(name)} has changed on disk. You are viewing the version from ${time}.`
          : `You are viewing a copy stored in this browser. The file on disk may have changed since ${time}.`}
      </p>
      <CommandButton look="link" runs="Reload from disk" />
      <Button
        look="link"
        onClick={() => {
          updateTab(id, { staleness: undefined });
          focusGrid();
        }}
      >
        Keep this version
      </Button>
    </div>
  );
}

/** Says where the tab's bytes are not simply those of the file on disk. */
export function UnreadableBanner({ tab }: { tab: Tab }): ReactNode {
  const unreadable = useUnreadable();
  const broken = useMemo(
    () => [...unreadable].filter((source) => tab.files.has(source)),
    [unreadable, tab.files],
  );
  // A file that only undo needs is asked for when undo gets there.
  const tree = treeOf(tab);
  const { value: inUse } = useQuery(
    useMemo(() => (broken.length ? () => inSlices(filesOf(tree)) : undefined), [broken, tree]),
  );
  const needed = broken.filter((source) => inUse?.has(source));
  if (needed.length === 0) return tab.staleness && <CopyBanner tab={tab} />;
  return needed.map((source) => <Banner key={source.id} source={source} tab={tab} />);
}
