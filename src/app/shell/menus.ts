import { canSaveInPlace } from '../files/saving/saving';
import type { MenuContents } from '../workspace/controls/open-menu';
import { hasSelection, treeOf } from '../workspace/tab';
import { activeTab } from '../workspace/workspace';

export function gridMenu(): MenuContents {
  const tab = activeTab();
  const isImage = tab && (tab.firmware || treeOf(tab)?.missing);
  return [
    // With no selection Copy takes the whole document, which a click on one byte does not mean.
    ['Cut', ...(tab && hasSelection(tab) ? ['Copy'] : []), 'Copy as', 'Paste', 'Delete'],
    ['Swap bytes', 'Transform', 'Fill', 'Insert bytes', 'Resize', 'Crop to selection'],
    isImage ? ['Fill gaps', 'Erase to a gap', 'Move to another address'] : [],
    ['Select all', 'Select range', 'Go to address', 'Add bookmark', 'Checksums'],
    ['Guess type', 'Show numbers', 'Decode text', 'Add field', 'Edit layout', 'Move layout to cursor'],
  ];
}

export function saveMenu(): MenuContents {
  const saves = canSaveInPlace() || activeTab()?.firmware ? ['Save', 'Save as'] : [];
  return [
    [...saves, 'Download'],
    [
      'Download as Intel HEX',
      'Download as S-record',
      'Download as TI-TXT',
      'Download as Verilog vmem',
      'Download as UF2',
      'Download as UF2 for a family',
    ],
    ['Copy as', 'Download fields as JSON', 'Share link'],
    ['Reload from disk', 'Reopen closed tab'],
  ];
}

export const LAYOUT_MENU: MenuContents = [
  ['Known formats', 'Saved layouts', 'Structs and switches', 'Download fields as JSON'],
  ['Add another layout', 'Remove layout'],
];

export const NUMBERS_MENU: MenuContents = [
  ['Copy numbers for Python', 'Copy numbers for C', 'Copy numbers for JSON', 'Copy the NumPy line'],
  ['Download numbers as CSV', 'Download numbers as .npy', 'CSV options'],
];

export const TOOLS_MENU: MenuContents = [
  ['Find', 'Find strings', 'Checksums', 'Which checksum is this?', 'Compare'],
  ['Guess type', 'Show numbers', 'Show picture', 'Convert', 'Pack values'],
  ['Transform', 'Batch'],
];

export const OVERVIEW_MENU: MenuContents = [
  ['Overview by byte kind', 'Overview by entropy'],
  ['Refine the overview', 'Hide the overview'],
];
