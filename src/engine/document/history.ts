import { InputError } from '../values/input-error';
import { formatSize } from '../values/quantity';
import type { Range, Tree } from './piece';
import { lengthOf, splice } from './tree';

/** 1 PiB: far enough below 2^53 that sums of offsets stay exact. */
export const MAX_LENGTH = 2 ** 50;

/** Both ends lie between bytes. When they are equal, the cursor is on the byte that follows. */
export interface Selection {
  readonly anchor: number;
  readonly head: number;
}

export interface Content {
  readonly tree: Tree;
  /** The address of offset 0. */
  readonly base: bigint;
}

/** Replaces [start, end) with `insert`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly insert: Tree;
}

/** What an edit does to positions. */
export interface Shift {
  readonly start: number;
  readonly removed: number;
  readonly inserted: number;
}

/** How to do a step again, to another file: a row of the table of batch steps, and the answers to its questions. */
export interface Recipe {
  readonly name: string;
  readonly answers: Readonly<Record<string, string>>;
}

/** Where something that is anchored to bytes goes, in spite of the shifts, if it still is at `from`. */
export interface Leap {
  readonly id: number | string;
  readonly from: Range;
  readonly to: Range;
}

export interface Step {
  readonly label: string;
  readonly recipe?: Recipe;
  readonly before: Content;
  readonly after: Content;
  readonly shifts: readonly Shift[];
  /** For the next time that the step is undone or redone: the anchors that the shifts would not put back. */
  readonly leaps?: readonly Leap[];
  /** Where it changed bytes, as offsets before it. */
  readonly changed?: Range;
  /** What it changed besides bytes and anchors, as plain data that only the app understands. */
  readonly details?: { readonly before: unknown; readonly after: unknown };
  readonly selectionBefore: Selection;
  readonly selectionAfter: Selection;
}

export type Stack = { readonly top: Step; readonly rest: Stack } | null;

export interface History {
  readonly content: Content;
  readonly done: Stack;
  readonly undone: Stack;
}

export const startHistory = (content: Content): History => ({ content, done: null, undone: null });

export function checkLength(length: number | bigint): void {
  if (length > MAX_LENGTH) throw new InputError(`A document holds at most ${formatSize(MAX_LENGTH)}.`);
}

/** Applies edits in order; each sees the result of the one before. */
export function applyEdits(tree: Tree, edits: readonly Edit[]): { tree: Tree; shifts: Shift[] } {
  let result = tree;
  const shifts: Shift[] = [];
  for (const { start, end, insert } of edits) {
    const removed = Math.min(end, lengthOf(result)) - start;
    checkLength(lengthOf(result) - removed + lengthOf(insert));
    result = splice(result, start, end, insert);
    if (removed !== lengthOf(insert)) shifts.push({ start, removed, inserted: lengthOf(insert) });
  }
  return { tree: result, shifts };
}

/** With `merge`, the step joins the one before it, as each key in a run of typing does. */
export function record({ done }: History, step: Step, merge = false): History {
  if (!merge || !done) return { content: step.after, done: { top: step, rest: done }, undone: null };
  const { after, selectionAfter, leaps } = step;
  const top = { ...done.top, after, selectionAfter, leaps, shifts: [...done.top.shifts, ...step.shifts] };
  return { content: after, done: { top, rest: done.rest }, undone: null };
}

/** The same history, with the present bytes given in another way. */
export const withContent = ({ done, undone }: History, content: Content): History => ({
  content,
  done: done && { ...done, top: { ...done.top, after: content } },
  undone: undone && { ...undone, top: { ...undone.top, before: content } },
});

/** A history after undo or redo, and how to bring positions along. */
export interface Travel {
  history: History;
  shifts: readonly Shift[];
  selection: Selection;
}

export const invert = (shifts: readonly Shift[]): Shift[] =>
  shifts.map(({ start, removed, inserted }) => ({ start, removed: inserted, inserted: removed })).reverse();

export function undo({ done, undone }: History): Travel | undefined {
  if (!done) return undefined;
  const { top, rest } = done;
  return {
    history: { content: top.before, done: rest, undone: { top, rest: undone } },
    shifts: invert(top.shifts),
    selection: top.selectionBefore,
  };
}

export function redo({ done, undone }: History): Travel | undefined {
  if (!undone) return undefined;
  const { top, rest } = undone;
  return {
    history: { content: top.after, done: { top, rest: done }, undone: rest },
    shifts: top.shifts,
    selection: top.selectionAfter,
  };
}

/** Where something that began at `offset` begins after the shifts. An insertion right at it goes inside it. */
export function mapOffset(offset: number, shifts: readonly Shift[]): number {
  return shifts.reduce((at, { start, removed, inserted }) => {
    if (at <= start) return at;
    return at >= start + removed
      ? Math.max(0, at - removed + inserted)
      : Math.min(at, Math.max(0, start + inserted));
  }, offset);
}
