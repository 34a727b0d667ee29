// Everything that the main thread can ask of a worker. Each job is a function of the trees that it is given.
import { transfer } from 'comlink';
import type { Tree } from '../../engine/document/piece';
import { lengthOf } from '../../engine/document/tree';
import { setHost } from '../../engine/io/host';
import { readerOf } from '../../engine/io/random-access';
import { browserHost } from './host';

setHost(browserHost);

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
      import('./streaming-pass'),
      import('../../engine/jobs/search-jobs'),
      import('../../engine/jobs/checksum-jobs'),
      import('../../engine/jobs/compare-jobs'),
      import('../../engine/jobs/overview-jobs'),
      import('../../engine/jobs/number-queries'),
    ]);
  },

  ...lazily(() => import('../../engine/jobs/known-values'), 'findKnownValue'),
  ...lazily(() => import('../../engine/jobs/inspecting'), 'inspect'),
  ...lazily(() => import('../../engine/jobs/reading-text'), 'readText', 'offerFor', 'readLink'),
  ...lazily(() => import('../../engine/jobs/reading-firmware'), 'recogniseFile', 'readFirmwareFile'),
  ...lazily(() => import('../../engine/jobs/firmware-update'), 'updateOriginal'),
  ...lazily(() => import('../../engine/jobs/decoding'), 'showText', 'recogniseText'),
  ...lazily(
    () => import('../../engine/jobs/layout-queries'),
    'checkLayout',
    'fieldRows',
    'fieldMarks',
    'fieldAt',
    'encodeField',
    'firstNumbers',
  ),
  ...lazily(() => import('../../engine/jobs/checksum-fields'), 'checkChecksumField', 'mendingRound'),
  ...lazily(() => import('../../engine/jobs/header-jobs'), 'gatherIncludes', 'surveyHeaders'),
  ...lazily(() => import('../../engine/jobs/recognising'), 'recogniseFormat'),
  ...lazily(
    () => import('../../engine/jobs/record-queries'),
    'recordRows',
    'recordAt',
    'tableRoute',
    'planChange',
    'orderAfterSwap',
    'rewriteRecords',
    'extractColumn',
  ),
  ...lazily(
    () => import('../../engine/jobs/record-selection'),
    'checkRecordQuery',
    'orderRecords',
    'orderedRows',
    'orderedRowAt',
    'extractShownColumn',
  ),
  ...lazily(
    () => import('../../engine/jobs/matching-changes'),
    'countMatching',
    'checkMatchingChange',
    'setInMatching',
  ),
  ...lazily(() => import('../../engine/jobs/field-search'), 'searchFields'),
  ...lazily(
    () => import('../../engine/jobs/layout-tools'),
    'packValues',
    'nameFields',
    'generateCode',
    'growLayout',
  ),
  ...lazily(
    () => import('../../engine/jobs/number-queries'),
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
  ...lazily(() => import('../../engine/jobs/frame-jobs'), 'surveyFrames', 'frameRows', 'frameSeries'),
  ...lazily(() => import('../../engine/jobs/deriving-jobs'), 'previewDerived', 'derive'),
  ...lazily(() => import('../../engine/jobs/converter-jobs'), 'convertValues', 'convertBytes'),
  ...lazily(
    () => import('../../engine/jobs/search-jobs'),
    'checkQuery',
    'checkReplacement',
    'search',
    'matchMarks',
    'matchFrom',
    'matchRows',
    'replace',
  ),
  ...lazily(() => import('../../engine/jobs/checksum-jobs'), 'checksums', 'identify', 'sumPages'),
  ...lazily(() => import('./zip-entries'), 'streamEntryTo', 'spoolEntry'),
  ...lazily(
    () => import('../../engine/jobs/compare-jobs'),
    'compare',
    'differenceRows',
    'differenceFrom',
    'differenceMarks',
  ),
  ...lazily(() => import('../../engine/jobs/compare-fields'), 'fieldChanges'),
  ...lazily(() => import('../../engine/jobs/compare-narrowing'), 'narrow'),
  ...lazily(() => import('../../engine/jobs/overview-jobs'), 'sampleBands', 'measureBands'),
  ...lazily(() => import('../../engine/jobs/writing'), 'checkOutput', 'writeText', 'writeLink'),
  ...lazily(() => import('./sending'), 'assemble', 'streamTo'),
};

export type Jobs = typeof jobs;
