// The table of commands. Menus, buttons, the palette, shortcuts and help all read it. Titles are public.

import { slice } from '../../engine/document/tree';
import { FIRMWARE_FORMATS, type FirmwareFormat } from '../../engine/formats/firmware/model';
import { languageOf } from '../../engine/layout/source';
import { ENCODING_NAMES } from '../../engine/values/encodings';
import { tabToTravel } from '../features/compare/differences';
import {
  downloadFields,
  moveOverlayToCursor,
  nameFields,
  removeOverlay,
  showRecords,
  startOverlay,
} from '../features/layouts/overlays';
import { openArrayPanel, startGuessing } from '../features/numbers/numbers';
import { closeTab, reopenClosedTab } from '../files/closing';
import { newFile, pickFiles } from '../files/opening';
import { copy, cut, pasteFromMenu } from '../files/pasting/clipboard';
import { download, downloadAs, save, saveAs } from '../files/saving/saving';
import { focusNextPart } from '../shell/focus';
import { TOOL_COMMANDS } from '../shell/tool-commands';
import { anywhere, bytes, type Command, dialog, group, onTab, selection } from './command';
import { deleteBytes, travel } from './editing';
import { cropToSelection, eraseToGap } from './image-edits';
import { guarded, notify } from './notices';
import { openEntry } from './open-entry';
import { focusPanel, openDialog, showPanel, useScreen } from './screen';
import { select } from './selecting';
import { hasSelection, overlayOf, sizeOf, type Tab, targetOf, treeOf } from './tab';
import { changeView, GROUP_SIZES, RADIXES, type View } from './view';
import { activeTab, cycleTabs, updateTab, useWorkspace, whileTab } from './workspace';

function gaps(tab: Tab): string | false {
  const { start, end } = targetOf(tab);
  return (
    !slice(treeOf(tab), start, end)?.missing &&
    `The ${hasSelection(tab) ? 'selection' : 'document'} has no gaps.`
  );
}
const anyLayout = (tab: Tab): string | false => !overlayOf(tab) && 'Type a layout in the Layout panel first.';
const layout = (tab: Tab): string | false =>
  !overlayOf(tab)?.applied && 'Type a layout in the Layout panel first.';
const pythonFormat = (tab: Tab): string | false =>
  layout(tab) ||
  (languageOf(overlayOf(tab)?.source.text ?? '') !== 'python' && 'This layout has names already.');
const array = (tab: Tab): string | false =>
  !tab.array && useScreen.getState().bottom !== 'numbers' && 'Open the number view first.';
const numberExports = () => import('../features/numbers/number-exports');
const records = () => import('../features/records/records');

export const setView = (tab: Pick<Tab, 'id' | 'view'>, change: Partial<View>): void =>
  updateTab(tab.id, { view: changeView(tab.view, change), typing: undefined });
const view = (title: string, change: Partial<View>) => onTab(title, (tab) => setView(tab, change));

export const COMMANDS: readonly Command[] = [
  ...group('File', [
    anywhere('Open', pickFiles, { keys: ['Mod+O'], also: 'file load' }),
    anywhere('New file', newFile, { also: 'empty blank' }),
    anywhere('Open pasted text', () => openDialog({ kind: 'paste', text: '' }), {
      also: 'new import hex dump',
    }),
    onTab('Save', save, { keys: ['Mod+S'] }),
    onTab('Save as', saveAs, { keys: ['Mod+Shift+S'] }),
    onTab('Download', download, { also: 'export binary' }),
    ...Object.entries(FIRMWARE_FORMATS).map(([format, { name }]) =>
      onTab(`Download as ${name}`, (tab) => downloadAs(tab, format as FirmwareFormat), {
        also: 'export convert firmware',
      }),
    ),
    onTab('Download as UF2 for a family', dialog('uf2'), {
      also: 'choose chip board rp2040 rp2350 samd nrf',
    }),
    onTab('Share link', dialog('share'), { also: 'url send' }),
    onTab('Reload from disk', async (tab) => (await import('../files/reloading')).reloadFromDisk(tab), {
      also: 'revert refresh changed file',
      needs: (tab) => tab.onDisk === undefined && 'This document did not come from a file.',
    }),
    onTab('Close tab', closeTab),
    {
      ...anywhere('Reopen closed tab', () => reopenClosedTab(), { also: 'restore undo close' }),
      obstacle: () => (useWorkspace.getState().closed.length ? undefined : 'No tab has been closed.'),
    },
    onTab('Next tab', () => cycleTabs(1), { keys: ['Alt+PageDown'] }),
    onTab('Previous tab', () => cycleTabs(-1), { keys: ['Alt+PageUp'] }),
  ]),
  ...group('Edit', [
    onTab('Undo', (tab) => travel(tabToTravel(tab, 'done'), 'undo'), {
      keys: ['Mod+Z'],
      repeats: true,
      yieldsKeys: true,
      needs: (tab) => !tabToTravel(tab, 'done').history.done && 'Nothing to undo.',
    }),
    onTab('Redo', (tab) => travel(tabToTravel(tab, 'undone'), 'redo'), {
      keys: ['Mod+Shift+Z', 'Mod+Y'],
      repeats: true,
      yieldsKeys: true,
      needs: (tab) => !tabToTravel(tab, 'undone').history.undone && 'Nothing to redo.',
    }),
    onTab('Swap bytes', dialog('swap'), {
      keys: ['Mod+E'],
      needs: bytes,
      also: 'endian order reverse nibbles bits halves',
    }),
    onTab('Transform', dialog('transform'), {
      needs: bytes,
      also: 'xor and or not add subtract shift rotate bit plane nth interleave inflate deflate zlib gzip compress random counter',
    }),
    onTab('Cut', cut, { keys: ['Mod+X'], yieldsKeys: true, needs: bytes }),
    onTab('Copy', copy, { keys: ['Mod+C'], yieldsKeys: true, needs: bytes }),
    onTab('Copy as', dialog('copyAs'), {
      needs: bytes,
      also: 'export hex escapes python c rust go java c# javascript base64 xxd hexdump array literal',
    }),
    anywhere('Paste', pasteFromMenu, { keys: ['Mod+V'], yieldsKeys: true }),
    onTab('Delete', (tab) => deleteBytes(tab), {
      keys: ['Delete'],
      yieldsKeys: true,
      needs: bytes,
      also: 'remove',
    }),
    onTab('Fill', dialog('fill'), { needs: bytes, also: 'pattern zero' }),
    onTab('Insert bytes', dialog('insert'), { also: 'add' }),
    onTab('Resize', dialog('resize'), { also: 'truncate extend length pad' }),
    onTab(
      'Switch insert and overwrite',
      (tab) => updateTab(tab.id, { inserting: !tab.inserting, typing: undefined }),
      { keys: ['Insert', 'Mod+I'], yieldsKeys: true, repeats: true, also: 'mode' },
    ),
  ]),
  ...group('Move', [
    onTab('Go to address', dialog('goTo'), { keys: ['Mod+G'], also: 'jump offset seek' }),
    onTab('Select all', (tab) => select(tab, { anchor: sizeOf(tab), head: 0 }), {
      keys: ['Mod+A'],
      yieldsKeys: true,
    }),
    onTab('Select range', dialog('selectRange'), {
      keys: ['Mod+Shift+G'],
      needs: bytes,
      also: 'start length block',
    }),
  ]),
  ...TOOL_COMMANDS,
  ...group('Numbers', [
    onTab('Guess type', startGuessing, { needs: bytes, also: 'detect endian float array what' }),
    onTab('Show numbers', (tab) => openArrayPanel(tab, 'numbers'), {
      also: 'array table plot statistics histogram',
    }),
    onTab('Show picture', (tab) => openArrayPanel(tab, 'picture'), { also: 'image bitmap pixels heat map' }),
    ...(['Python', 'C', 'JSON'] as const).map((format) =>
      onTab(`Copy numbers for ${format}`, async (tab) => (await numberExports()).copyNumbers(tab, format), {
        needs: array,
        also: 'list',
      }),
    ),
    onTab('Copy the NumPy line', async (tab) => (await numberExports()).copyNumpyLine(tab), {
      needs: array,
      also: 'fromfile code',
    }),
    onTab('Download numbers as CSV', async (tab) => (await numberExports()).downloadNumbers(tab, 'CSV'), {
      needs: array,
      also: 'export',
    }),
    onTab('Download numbers as .npy', async (tab) => (await numberExports()).downloadNumbers(tab, 'npy'), {
      needs: array,
      also: 'export numpy',
    }),
    anywhere('Convert', () => (activeTab() ? focusPanel('convert') : openDialog({ kind: 'convert' })), {
      also: 'encode decode number integer float ip address time to bytes',
    }),
  ]),
  ...group('Image', [
    onTab('Show segments', () => showPanel('segments'), {
      also: 'firmware gaps start header record image family board',
    }),
    onTab('Fill gaps', dialog('fillGaps'), { needs: gaps, also: 'pad' }),
    onTab('Crop to selection', cropToSelection, { needs: selection, also: 'trim keep' }),
    onTab('Erase to a gap', eraseToGap, { needs: selection, also: 'exclude remove' }),
    onTab('Move to another address', dialog('move'), { needs: bytes, also: 'relocate offset rebase' }),
    onTab('Merge an image', dialog('merge'), { also: 'combine join bootloader overlap' }),
  ]),
  ...group('Layout', [
    onTab('Edit layout', () => focusPanel('layout'), {
      also: 'struct python format c header kaitai ksy overlay fields',
    }),
    onTab('Known formats', dialog('formats'), {
      also: 'built-in kaitai png jpeg gif bmp tiff wav zip gzip elf pe exe pcap sqlite npy mbr gpt',
    }),
    onTab('Add another layout', startOverlay, { also: 'new overlay' }),
    onTab('Add field', dialog('addField'), { needs: selection, also: 'name struct member' }),
    onTab('Name the fields', nameFields, { needs: pythonFormat, also: 'rewrite python format as c struct' }),
    onTab('Move layout to cursor', moveOverlayToCursor, { needs: anyLayout }),
    onTab('Remove layout', removeOverlay, { needs: anyLayout }),
    onTab('Structs and switches', dialog('structs'), {
      needs: (tab) => !overlayOf(tab)?.contents && 'Paste or drop a C header first.',
      also: 'header include folder define ifdef macro errors warnings',
    }),
    onTab('Saved layouts', dialog('savedLayouts'), { also: 'save name import export library' }),
    anywhere('Pack values', dialog('pack'), { also: 'struct encode build bytes' }),
    onTab('Generate code', dialog('code'), {
      needs: layout,
      also: 'python numpy typescript c reader parser',
    }),
    onTab('Download fields as JSON', downloadFields, { needs: anyLayout, also: 'export values' }),
  ]),
  ...group('Records', [
    onTab('Show records', (tab) => showRecords(tab), { also: 'table repeat rows' }),
    onTab('Set a field in every record', dialog('setField'), { needs: layout, also: 'column' }),
    onTab('Swap each field', dialog('swapFields'), { needs: layout, also: 'convert endian byte order' }),
    onTab('Download records as CSV', async (tab) => (await records()).downloadRecords(tab, 'csv'), {
      needs: layout,
      also: 'export spreadsheet',
    }),
    anywhere('CSV options', dialog('csvOptions'), { also: 'apostrophe quote formula guard spreadsheet' }),
    onTab('Download records as JSON', async (tab) => (await records()).downloadRecords(tab, 'json'), {
      needs: layout,
      also: 'export',
    }),
  ]),
  ...group('View', [
    onTab('Inspect values', () => showPanel('inspect'), { also: 'integer float time' }),
    onTab(
      'Show or hide the side panel',
      () => useScreen.setState(({ sideOpen }) => ({ sideOpen: !sideOpen, focus: 'grid' })),
      { keys: ['Mod+B'], repeats: true },
    ),
    anywhere('Next part of the screen', () => focusNextPart(1), {
      keys: ['F6'],
      also: 'focus panel keyboard',
    }),
    anywhere('Previous part of the screen', () => focusNextPart(-1), {
      keys: ['Shift+F6'],
      also: 'focus panel keyboard',
    }),
    onTab('Decode text', () => showPanel('text'), { also: 'string encoding unicode ifc step escapes' }),
    onTab('Set row width', dialog('rowWidth'), { also: 'columns bytes per row' }),
    view('Fit rows to the window', { width: 'fit' }),
    ...GROUP_SIZES.map((size) => view(`View groups of ${size}`, { group: size })),
    view('View groups little-endian', { little: true }),
    view('View groups big-endian', { little: false }),
    ...RADIXES.map(({ radix, title }) => view(`View cells in ${title}`, { radix })),
    ...ENCODING_NAMES.map((encoding) => view(`View text as ${encoding}`, { encoding })),
    view('View addresses in hex', { addressRadix: 16 }),
    view('View addresses in decimal', { addressRadix: 10 }),
    onTab('Set base address', dialog('base'), { also: 'load origin offset' }),
  ]),
  ...group('Help', [
    anywhere('Commands', dialog('palette'), { keys: ['Mod+K'], also: 'palette' }),
    anywhere('What is kept on this device', dialog('storage'), {
      also: 'storage privacy keep nothing settings',
    }),
    anywhere('Forget everything', dialog('forget'), { also: 'clear delete storage privacy' }),
    anywhere('Keyboard shortcuts', dialog('shortcuts'), { keys: ['F1'], also: 'help keys' }),
  ]),
];

export function command(title: string): Command {
  const found = COMMANDS.find((row) => row.title === title);
  if (!found) throw new Error(`There is no command “${title}”.`);
  return found;
}

function run(title: string): void {
  const { obstacle, run: act } = command(title);
  const tab = activeTab();
  const reason = obstacle(tab);
  if (reason) notify(reason, 'hint');
  else guarded(() => act(tab), { topic: title, holds: tab && whileTab(tab.id) });
}

export function runCommand(title: string): void {
  const writing = openEntry.finish?.();
  // The palette must be there for the next key, and what it runs comes later.
  if (writing && title !== 'Commands') void writing.then(() => run(title));
  else run(title);
}
