// Everything that the main thread can ask of a worker. Each job is a function of the trees that it is given.
import { transfer } from 'comlink';
import type { Tree } from '../document/piece';
import { lengthOf } from '../document/tree';
import { readerOf } from './random-access';

type Job = (...args: never[]) => unknown;

/** Jobs whose code is fetched when one of them is first asked for. */
function lazily<Name extends string, Module extends Record<Name, Job>>(
  load: () => Promise<Module>,
  ...names: Name[]
): Pick<Module, Name> {
  const stubs = names.map((name) => [name, async (...args: never[]) => (await load())[name](...args)]);
  return Object.fromEntries(stubs);
}

export const jobs = {
  /** The bytes of each small tree, or `undefined` for one whose file cannot be read. */
  read(...trees: Tree[]): (Uint8Array | undefined)[] {
    const pages = trees.map((tree) => {
      try {
        return readerOf(tree).read(0, lengthOf(tree));
      } catch {
        return undefined;
      }
    });
    return transfer(
      pages,
      pages.flatMap((page) => (page ? [page.buffer] : [])),
    );
  },

  /** Fetches the jobs that read a whole document. */
  async prepare(): Promise<void> {
    await Promise.all([
      import('./search-jobs'),
      import('./checksum-jobs'),
      import('./compare-jobs'),
      import('./overview-jobs'),
      import('./number-queries'),
    ]);
  },

  ...lazily(() => import('./inspecting'), 'inspect'),
  ...lazily(() => import('./reading-text'), 'readText', 'offerFor', 'readLink'),
  ...lazily(() => import('./reading-firmware'), 'recogniseFile', 'readFirmwareFile'),
  ...lazily(() => import('./firmware-update'), 'updateOriginal'),
  ...lazily(() => import('./decoding'), 'showText', 'recogniseText'),
  ...lazily(
    () => import('./layout-queries'),
    'checkLayout',
    'fieldRows',
    'fieldMarks',
    'fieldAt',
    'encodeField',
    'firstNumbers',
  ),
  ...lazily(() => import('./header-jobs'), 'gatherIncludes', 'surveyHeaders'),
  ...lazily(() => import('./recognising'), 'recogniseFormat'),
  ...lazily(
    () => import('./record-queries'),
    'recordRows',
    'recordAt',
    'tableRoute',
    'planChange',
    'orderAfterSwap',
    'rewriteRecords',
    'extractColumn',
  ),
  ...lazily(() => import('./layout-tools'), 'packValues', 'nameFields', 'generateCode', 'growLayout'),
  ...lazily(
    () => import('./number-queries'),
    'guess',
    'numberRows',
    'summarise',
    'summariseRoughly',
    'histogram',
    'findExtreme',
    'picture',
    'suggestWidth',
    'numpyCode',
  ),
  ...lazily(() => import('./deriving-jobs'), 'previewDerived', 'derive'),
  ...lazily(() => import('./converter-jobs'), 'convertValues', 'convertBytes'),
  ...lazily(
    () => import('./search-jobs'),
    'checkQuery',
    'checkReplacement',
    'search',
    'matchMarks',
    'matchFrom',
    'matchRows',
    'replace',
  ),
  ...lazily(() => import('./checksum-jobs'), 'checksums', 'identify', 'sumPages'),
  ...lazily(() => import('./checked-writing'), 'checkOutput', 'pourEntry', 'spoolEntry'),
  ...lazily(() => import('./compare-jobs'), 'compare', 'differenceRows', 'differenceFrom', 'differenceMarks'),
  ...lazily(() => import('./overview-jobs'), 'sampleBands', 'measureBands'),
  ...lazily(() => import('./writing'), 'assemble', 'pour', 'writeText', 'writeLink'),
};

export type Jobs = typeof jobs;
