// What the screen asks about an overlay. Each answer is bounded in time, and says if there is more to come.
import type { Range, Tree } from '../document/piece';
import { windowed } from '../document/reader';
import { Lru } from '../io/lru';
import { readerOf } from '../io/random-access';
import { yieldToEvents } from '../io/yielding';
import { HeaderError } from '../layout/c/compile';
import { type Alternative, alternativesOf, compile } from '../layout/compile';
import { FieldError, Paused } from '../layout/field-node';
import { type Fit, fitOf } from '../layout/fit';
import { fixedSize } from '../layout/fixed-size';
import { seek } from '../layout/inspection';
import { LeafNode } from '../layout/leaf-node';
import { fieldsOn, type Mark, marksOn } from '../layout/marks';
import type { Layout } from '../layout/model';
import { type Extent, overlay, pathName } from '../layout/nodes';
import { overruns } from '../layout/overrun';
import { follow } from '../layout/route';
import { describeField, type FieldRow, numbersIn, type Opened, RowList } from '../layout/rows';
import type { LayoutSource } from '../layout/source';
import type { StructNode } from '../layout/struct-node';
import { type Path, pathOf, tolerate } from '../layout/survey';
import { encodeLeaf } from '../layout/write-back';
import { attempt, InputError, type Outcome } from '../values/input-error';

/** A layout, and where in a document it lies. A layout that needs more than `length` reads on past it. */
export interface Placement extends Extent {
  source: LayoutSource;
  start: number;
}

/** This worker also serves the bytes on screen, which must not wait longer than this. */
const SLICE_MS = 20;
const ROWS_MS = 10;

/** A layout on a document, with all that has been found out about it. */
interface Evaluated {
  tree: Tree;
  root: StructNode;
  /** The same with no bound, until it is known whether `root` fits in the selection that it lies on. */
  unbounded?: StructNode;
}

const layouts = new Lru<string, Layout>(16);
const nearMisses = new Lru<string, Alternative[]>(4);
const evaluations = new Lru<string, Evaluated>(16);

export function layoutOf(source: LayoutSource): Layout {
  const key = JSON.stringify(source);
  const layout = layouts.get(key) ?? compile(source);
  layouts.set(key, layout);
  return layout;
}

function evaluatedOf(tree: Tree, { source, start, length, repeats }: Placement): Evaluated {
  const key = JSON.stringify([start, length, Boolean(repeats), source]);
  const known = evaluations.get(key);
  if (known && known.tree === tree) return known;
  const layout = layoutOf(source);
  const reader = windowed(readerOf(tree));
  const root = overlay(layout, reader, { start, length, repeats });
  const unbounded = root.limit < reader.length ? overlay(layout, reader, { start, repeats }) : undefined;
  const evaluated = { tree, root, unbounded };
  evaluations.set(key, evaluated);
  return evaluated;
}

/** Gives the root `time` to walk in, and first settles whether the selection bounds it. That can pause too. */
function resume(evaluated: Evaluated, time: number): StructNode {
  const { root, unbounded } = evaluated;
  const deadline = performance.now() + time;
  root.evaluation.deadline = deadline;
  root.evaluation.pausedAt = undefined;
  if (!unbounded) return root;
  evaluated.root = overruns(root) ? unbounded : root;
  evaluated.root.evaluation.deadline = deadline;
  evaluated.unbounded = undefined;
  return evaluated.root;
}

/**
 * For an answer that may be partial. Walks in the root pause after `time`, which sets `pausedAt`, and go on from there
 * when it is next asked for.
 */
export function rootOf(tree: Tree, placement: Placement, time = SLICE_MS): StructNode {
  const evaluated = evaluatedOf(tree, placement);
  return tolerate(() => resume(evaluated, time)).value ?? evaluated.root;
}

/** For an answer that must be whole. Whenever `work` pauses, the worker serves others and then runs it again. */
export async function withRoot<T>(
  tree: Tree,
  placement: Placement,
  work: (root: StructNode) => T,
): Promise<T> {
  const evaluated = evaluatedOf(tree, placement);
  for (;;) {
    try {
      return work(resume(evaluated, SLICE_MS));
    } catch (error) {
      if (!(error instanceof Paused)) throw error;
    }
    await yieldToEvents();
  }
}

/** The rows on screen get time of their own, however long the walks before them took. */
export function allowTimeForRows({ evaluation }: StructNode): void {
  evaluation.deadline = performance.now() + ROWS_MS;
}

function nearMissesOf(source: LayoutSource): Alternative[] {
  const key = JSON.stringify(source);
  const found = nearMisses.get(key) ?? alternativesOf(source);
  nearMisses.set(key, found);
  return found;
}

/** For a message that is shown away from the field's row. */
export function withFieldName(error: unknown): unknown {
  return error instanceof FieldError ? new InputError(`${pathName(error.node)}: ${error.message}`) : error;
}

export type AboutLayout = Omit<Layout, 'root' | 'contents'> & { name?: string; size?: number };

/** A header's contents are known even where its root has a fault. */
export function checkLayout(source: LayoutSource): Outcome<AboutLayout> & Pick<Layout, 'contents'> {
  try {
    const { root, contents, ...about } = layoutOf(source);
    return { value: { ...about, name: root.name, size: fixedSize(root) }, contents };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { message, at, length } = error;
    return {
      fault: { message, at, length },
      contents: error instanceof HeaderError ? error.contents : undefined,
    };
  }
}

export interface FieldsPage {
  count: number;
  first: number;
  rows: FieldRow[];
  fit: Fit;
  /** Set while arrays are still being walked: the offset reached. Asking again goes further. */
  reached?: number;
}

export function fieldRows(
  tree: Tree,
  placement: Placement,
  opened: Opened,
  first: number,
  wanted: number,
): FieldsPage {
  const root = rootOf(tree, placement);
  const fit = fitOf(root, placement.length, () => (placement.repeats ? [] : nearMissesOf(placement.source)));
  allowTimeForRows(root);
  const list = new RowList(root, opened);
  const rows = list.rows(first, wanted);
  return { count: list.count, first, rows, fit, reached: root.evaluation.pausedAt };
}

export function fieldMarks(
  tree: Tree,
  placements: Placement[],
  range: Range,
): { marks: Mark[]; unfinished: boolean } {
  let unfinished = false;
  const marks = placements.flatMap((placement) => {
    const root = rootOf(tree, placement);
    const found = marksOn(root, range);
    unfinished ||= (root.evaluation.pausedAt ?? range.end) < range.end;
    return found;
  });
  return { marks, unfinished };
}

/** The field on a byte, or at a path: its path, and its row once the groups around it are opened. */
export function fieldAt(
  tree: Tree,
  placement: Placement,
  opened: Opened,
  where: number | Path,
): { path: Path; opened: Opened; row: number } | undefined {
  const root = rootOf(tree, placement);
  const [node] =
    typeof where === 'number'
      ? fieldsOn(root, { start: where, end: where + 1 })
      : [tolerate(() => follow(root, where)).value];
  if (!node) return undefined;
  const path = pathOf(node);
  const around = path.slice(1).map((_, i) => [path.slice(0, i + 1).join('.'), true]);
  const revealing = { ...opened, ...Object.fromEntries(around) };
  return { path, opened: revealing, row: new RowList(root, revealing).rowOf(node) };
}

export function encodeField(
  tree: Tree,
  placement: Placement,
  path: Path,
  text: string,
): Promise<Outcome<{ start: number; size: number; bytes: Uint8Array }>> {
  return withRoot(tree, placement, (root) =>
    attempt(() => {
      const node = follow(root, path);
      if (!(node instanceof LeafNode)) throw new InputError('This field is no longer there.');
      return { start: node.start, size: node.size, bytes: encodeLeaf(node, text) };
    }),
  );
}

export function firstNumbers(tree: Tree, placement: Placement): FieldRow | undefined {
  const node = seek(rootOf(tree, placement, 1000), (each) => numbersIn(each) !== undefined);
  return node && describeField(node);
}
