// A layout's values as JSON or CSV, a chunk at a time.
import type { Tree } from '../document/piece';
import type { Progress } from '../io/progress';
import { toJson } from '../layout/json';
import type { Route } from '../layout/route';
import { withProgress } from '../layout/survey';
import type { CsvOptions } from '../values/csv';
import { type Placement, rootOf, withFieldName } from './layout-queries';
import { csvChunks, recordsIn, type Table } from './record-queries';

/** With a `path`, `fields` gives the values of that field alone. */
export type LayoutOutput =
  { kind: 'fields'; placement: Placement; path?: Route } | ({ kind: 'csv'; csv?: CsvOptions } & Table);

const TEXT_CHUNK = 1 << 18;

function* encoded(texts: Iterable<string>): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let pending = '';
  for (const text of texts) {
    pending += text;
    if (pending.length < TEXT_CHUNK) continue;
    yield encoder.encode(pending);
    pending = '';
  }
  yield encoder.encode(pending);
}

function* fieldsJson(
  tree: Tree,
  { placement, path = [] }: LayoutOutput & { kind: 'fields' },
  progress: Progress,
): Generator<string> {
  let visits = 0;
  try {
    const root = rootOf(tree, placement, Number.POSITIVE_INFINITY);
    const node = path.length ? recordsIn(root, path) : root;
    const size = Math.min(
      withProgress(
        node,
        () => node.size,
        (fraction) => progress(fraction / 4),
      ),
      node.limit - node.start,
    );
    yield* toJson(
      node,
      ({ start }) => ++visits % 1024 === 0 && progress((1 + (3 * (start - node.start)) / size) / 4),
    );
  } catch (error) {
    throw withFieldName(error);
  }
  yield '\n';
}

export const layoutChunks = (tree: Tree, output: LayoutOutput, progress: Progress): Iterable<Uint8Array> =>
  output.kind === 'csv'
    ? csvChunks(tree, output, progress, output.csv)
    : encoded(fieldsJson(tree, output, progress));
