import type { Placement } from '../../../engine/jobs/layout-queries';
import type { Path } from '../../../engine/layout/survey';
import type { Fault } from '../../../engine/values/input-error';
import { ask } from '../../../hosts/browser/client';
import { writeValue } from '../../workspace/editing';
import { type Tab, treeOf } from '../../workspace/tab';
import { tabById } from '../../workspace/workspace';

export async function writeField(
  tab: Tab,
  placement: Placement,
  path: Path,
  name: string,
  text: string,
): Promise<Fault | undefined> {
  const { value, fault } = await ask('encodeField', treeOf(tab), placement, path, text);
  const now = tabById(tab.id);
  if (fault) return fault;
  if (!now || treeOf(now) !== treeOf(tab))
    return { message: 'The document changed before the value was written. Enter the value again.' };
  // A text that says its own length takes the place of the old one, whatever the mode.
  if (value.bytes.length)
    writeValue({ ...now, inserting: true }, `Edit ${name}`, value.start, value.bytes, value.size);
  return undefined;
}
