// Links. The fragment is a query string, so it never reaches the host.
import { evaluateAddress } from '../../engine/document/arithmetic';
import { attempt, quote } from '../../engine/values/input-error';
import { reopenClosedTab } from '../workspace/closed-tabs';
import { askInTurn, declared } from '../workspace/installed';
import { notify } from '../workspace/notices';
import { jumpTo } from '../workspace/selecting';
import { contentOf, type Tab } from '../workspace/tab';
import { runTask } from '../workspace/tasks';
import { activate, activeTab, listedTabs, updateTab, useWorkspace } from '../workspace/workspace';
import { newFile, openOneFile } from './opening';

async function fetchFile(path: string): Promise<File> {
  const url = URL.canParse(path, location.href) ? new URL(path, location.href) : undefined;
  if (url?.origin !== location.origin || url.protocol !== location.protocol) {
    throw new Error(`The link’s file, ${quote(path)}, is not a path on this site, so it was not fetched.`);
  }
  const name = url.pathname.split('/').findLast(Boolean) ?? 'file.bin';
  return runTask(`Fetching ${name}`, async ({ signal, step }) => {
    const progress = step(`Fetching ${name}`);
    const failed = (cause: string): never => {
      signal.throwIfAborted();
      throw new Error(`The link’s file, ${quote(path)}, could not be fetched: ${cause}.`);
    };
    // This mode refuses a redirect to another site too.
    const response = await fetch(url, { mode: 'same-origin', signal }).catch(() =>
      failed('the site did not answer, or redirected to another site'),
    );
    if (!response.ok) failed(`the site answered ${response.status}`);
    let [done, total] = [0, Number(response.headers.get('content-length'))];
    const counting = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, controller) {
        done += chunk.length;
        if (total) progress(Math.min(1, done / total));
        controller.enqueue(chunk);
      },
    });
    const blob = await new Response(response.body?.pipeThrough(counting))
      .blob()
      .catch(() => failed('the download was interrupted, or the browser has no room for it'));
    return new File(
      [blob],
      name.replace(/(%[\da-f]{2})+/gi, (escaped) => new URLSearchParams(`a=${escaped}`).get('a') ?? escaped),
    );
  });
}

/** Says whether a document was opened. */
async function openData(keys: URLSearchParams): Promise<boolean> {
  const file = keys.get('file');
  const data = keys.get('data');
  // A query string reads `+` as a space, and Base64 has none.
  if (data)
    return (await import('./pasting/importing')).pasteText(
      /^data:[^,]*;base64,/i.test(data) ? data.replaceAll(' ', '+') : data,
    );
  if (await askInTurn((opening) => opening.openLink?.(keys))) return true;
  if (file) await openOneFile(await fetchFile(file));
  else if (data !== null || keys.has('layout')) newFile();
  else return false;
  return true;
}

/** The tab that this entry of the browser's history opened, if that is still open or can be reopened. */
export function tabOfLink(): Pick<Tab, 'id'> | undefined {
  const link: unknown = history.state?.link;
  const closed = useWorkspace.getState().closed.map(({ tab }) => tab);
  return link ? [...listedTabs(), ...closed].find((tab) => tab.link === link) : undefined;
}

/** For a new link, and for Back and Forward, which show the tab that a link opened before. */
export async function followLink(): Promise<void> {
  const tab = tabOfLink();
  if (!tab) return openLink(location.hash);
  reopenClosedTab(tab.id);
  activate(tab.id);
}

export async function openLink(fragment: string): Promise<void> {
  const keys = new URLSearchParams(fragment.replace(/^#/, ''));
  const tab = (await openData(keys)) && activeTab();
  if (!tab) return;
  const link = `${Date.now()}-${Math.random()}`;
  updateTab(tab.id, { link });
  history.replaceState({ link }, '');
  const at = keys.get('at');
  if (at) {
    const { value, fault } = attempt(() => evaluateAddress(at, contentOf(tab), 0));
    if (fault) notify(`The cursor could not be moved to the address in the link. ${fault.message}`, 'error');
    else jumpTo(tab, value);
  }
  await Promise.all(declared('opening').map(({ applyLink }) => applyLink?.(tab.id, keys)));
}
