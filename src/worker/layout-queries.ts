// What the screen asks about an overlay. Each answer is bounded in time, and says if there is more to come.
import type { Range, Tree } from '../document/piece';
import { windowed } from '../document/reader';
import { type Alternative, alternativesOf, compile } from '../layout/compile';
import { type Fit, fitOf } from '../layout/fit';
import { fixedSize } from '../layout/fixed-size';
import { seek } from '../layout/inspection';
import { fieldsOn, type Mark, marksOn } from '../layout/marks';
import type { Layout } from '../layout/model';
import { type Extent, LeafNode, overlay, pathName, type StructNode } from '../layout/nodes';
import { FieldError } from '../layout/placed';
import { describeField, type FieldRow, numbersIn, type Opened, RowList } from '../layout/rows';
import type { LayoutSource } from '../layout/source';
import { nodeAt, type Path, pathOf } from '../layout/survey';
import { encodeLeaf } from '../layout/write-back';
import { attempt, InputError, type Outcome } from '../values/input-error';
import { Lru } from './lru';
import { readerOf } from './random-access';

/** A layout, and where in a document it lies. */
export interface Placement extends Extent {
  source: LayoutSource;
  start: number;
}

/** This worker also serves the bytes on screen, which must not wait longer than this. */
const SLICE_MS = 20;
const ROWS_MS = 10;

const layouts = new Lru<string, Layout>(16);
const nearMisses = new Lru<string, Alternative[]>(4);
const roots = new Lru<string, { tree: Tree; root: StructNode }>(16);

export function layoutOf(source: LayoutSource): Layout {
  const key = JSON.stringify(source);
  const layout = layouts.get(key) ?? compile(source);
  layouts.set(key, layout);
  return layout;
}

/** Walks in it pause after `time`, and go on from there when it is next asked for. */
export function rootOf(tree: Tree, { source, ...extent }: Placement, time = SLICE_MS): StructNode {
  const key = JSON.stringify([extent.start, extent.length, Boolean(extent.repeats), source]);
  const known = roots.get(key);
  const root =
    known && known.tree === tree ? known.root : overlay(layoutOf(source), windowed(readerOf(tree)), extent);
  roots.set(key, { tree, root });
  root.evaluation.deadline = performance.now() + time;
  root.evaluation.pausedAt = undefined;
  return root;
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

export type AboutLayout = Omit<Layout, 'root'> & { name?: string; size?: number };

export function checkLayout(source: LayoutSource): Outcome<AboutLayout> {
  return attempt(() => {
    const { root, ...about } = layoutOf(source);
    return { ...about, name: root.name, size: fixedSize(root) };
  });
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
  // The rows get time of their own, however long the fit took.
  root.evaluation.deadline = performance.now() + ROWS_MS;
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
    typeof where === 'number' ? fieldsOn(root, { start: where, end: where + 1 }) : [nodeAt(root, where)];
  if (!node) return undefined;
  const path = pathOf(node);
  const around = path.slice(1).map((_, i) => [path.slice(0, i + 1).join('.'), true]);
  const revealing = { ...opened, ...Object.fromEntries(around) };
  return { path, opened: revealing, row: new RowList(root, revealing).rowOf(path) ?? 0 };
}

export function encodeField(
  tree: Tree,
  placement: Placement,
  path: Path,
  text: string,
): Outcome<{ start: number; size: number; bytes: Uint8Array }> {
  return attempt(() => {
    const node = nodeAt(rootOf(tree, placement), path);
    if (!(node instanceof LeafNode)) throw new InputError('This field is no longer there.');
    return { start: node.start, size: node.size, bytes: encodeLeaf(node, text) };
  });
}

export function firstNumbers(tree: Tree, placement: Placement): FieldRow | undefined {
  const node = seek(rootOf(tree, placement, 1000), (each) => numbersIn(each) !== undefined);
  return node && describeField(node);
}
