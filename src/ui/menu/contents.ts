import { canSaveInPlace } from '../../state/saving';
import type { MenuContents } from './open-menu';

export const GRID_MENU: MenuContents = [
  ['Cut', 'Copy', 'Paste', 'Delete'],
  ['Swap bytes', 'Fill', 'Insert bytes', 'Resize'],
  ['Select all', 'Select range', 'Go to address'],
  ['Edit layout', 'Move layout to cursor'],
];

export const SAVE_MENU: MenuContents = [
  [...(canSaveInPlace() ? ['Save', 'Save as'] : []), 'Download'],
  ['Download fields as JSON'],
];
