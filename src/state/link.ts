// Links. The fragment is a query string, so it never reaches the host.
import { evaluateAddress } from '../document/arithmetic';
import { attempt } from '../values/input-error';
import { pasteText } from './importing';
import { notify } from './notices';
import { newFile } from './opening';
import { setLayout } from './overlays';
import { showPanel } from './screen';
import { jumpTo } from './selecting';
import { contentOf } from './tab';
import { activeTab } from './workspace';

export async function openLink(fragment: string): Promise<void> {
  const keys = new URLSearchParams(fragment.replace(/^#/, ''));
  const [data, layout, at] = [keys.get('data'), keys.get('layout'), keys.get('at')];
  if (data === null && layout === null) return;
  if (!data) newFile();
  else if (!(await pasteText(data))) return;
  const tab = activeTab();
  if (!tab) return;
  if (at) {
    const { value, fault } = attempt(() => evaluateAddress(at, contentOf(tab), 0));
    if (fault) notify(`The link’s address was not followed. ${fault.message}`, 'error');
    else jumpTo(tab, value);
  }
  if (layout) {
    showPanel('layout');
    await setLayout(tab, { text: layout }, { start: 0 });
  }
}
