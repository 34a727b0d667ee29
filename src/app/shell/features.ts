import type { Feature } from '../workspace/feature-type';

/** Every folder with a `feature.ts`, a line each. Panels, and commands in menus, come in this order. */
const FOLDERS = [
  'files',
  'grid',
  'features/transforms',
  'features/editing',
  'features/copy-as',
  'features/inspector',
  'features/layouts',
  'features/find',
  'features/explain',
  'features/checksums',
  'features/text',
  'features/tables',
  'features/numbers',
  'features/records',
  'features/frames',
  'features/convert',
  'features/bookmarks',
  'features/firmware',
  'features/compare',
  'features/batch',
  'features/share',
  'features/csv',
  'features/examples',
  'features/manual',
  'features/settings',
  'shell',
  'persistence',
];

const byPath = import.meta.glob<Feature>('./**/feature.ts', { base: '../', eager: true, import: 'feature' });

export const FEATURES: readonly Feature[] = FOLDERS.map((folder) => {
  const feature = byPath[`./${folder}/feature.ts`];
  if (!feature) throw new Error(`There is no src/app/${folder}/feature.ts.`);
  return feature;
});
