// A tab done the naive way: an array of bytes, and a whole copy of everything for each step of undo.

const shifted = (at, { start, removed, inserted }) => {
  if (at <= start) return at;
  return at >= start + removed ? at - removed + inserted : Math.min(at, start + inserted);
};

/** An anchor stays on its first byte, unless it has none, or is a layout at the very start. */
function follow(anchor, shifts, size) {
  const hasByte = anchor.isBookmark ? anchor.end > anchor.start : anchor.start > 0 && anchor.start < size;
  const start = Math.floor(shifts.reduce(shifted, anchor.start + (hasByte ? 0.5 : 0)));
  return { ...anchor, start, end: Math.max(start, shifts.reduce(shifted, anchor.end)) };
}

export class TwinTab {
  selection = [0, 0];
  /** By name: `{start, end}`, and for a layout its `size`. */
  anchors = {};
  /** Each state that undo and redo can reach, with the step that led to it. */
  states = [];
  index = 0;
  /** During a run of typing, how things stood before each byte. */
  run = [];

  constructor(name, bytes, disk) {
    this.name = name;
    this.disk = disk;
    this.states = [{ bytes }];
    this.inserting = bytes.length === 0;
  }

  get bytes() {
    return this.states[this.index].bytes;
  }

  get range() {
    return this.selection.toSorted((a, b) => a - b);
  }

  select(anchor, head = anchor) {
    this.selection = [anchor, head];
    this.run = [];
  }

  /** `size` is the document's before the shifts. */
  shift(shifts, size) {
    for (const [name, anchor] of Object.entries(this.anchors)) {
      const moved = follow(anchor, shifts, size);
      // A layout that was put at the cursor has no end of its own.
      this.anchors[name] = anchor.hasNoEnd ? { ...moved, end: moved.start } : moved;
    }
  }

  /** Each edit is `[start, end, bytes]`, and sees the result of the one before. */
  edit(edits, cursor, joins = false) {
    const bytes = [...this.bytes];
    const shifts = edits.flatMap(([start, end, insert]) => {
      const removed = bytes.splice(start, end - start, ...insert).length;
      return removed === insert.length ? [] : { start, removed, inserted: insert.length };
    });
    const before = this.states[this.index];
    const step = joins
      ? { shifts: [...before.shifts, ...shifts], selectionBefore: before.selectionBefore }
      : { shifts, selectionBefore: this.selection };
    if (!joins) this.states[this.index++].anchors = { ...this.anchors };
    this.shift(shifts, before.bytes.length);
    this.selection =
      cursor === undefined ? this.selection.map((at) => shifts.reduce(shifted, at)) : [cursor, cursor];
    this.states = [...this.states.slice(0, this.index), { ...step, bytes, selectionAfter: this.selection }];
    this.run = [];
  }

  travel(direction) {
    const step = this.states[direction < 0 ? this.index : this.index + 1];
    if (!step?.shifts) return;
    this.states[this.index].anchors = { ...this.anchors };
    const size = this.bytes.length;
    this.index += direction;
    const undone = step.shifts.map(({ start, removed, inserted }) => ({
      start,
      removed: inserted,
      inserted: removed,
    }));
    this.shift(direction < 0 ? undone.reverse() : step.shifts, size);
    Object.assign(this.anchors, this.states[this.index].anchors);
    this.select(...(direction < 0 ? step.selectionBefore : step.selectionAfter));
  }

  type(byte) {
    const { run, states, index, selection } = this;
    const [start, end] = this.range;
    const before = { states, index, selection, anchors: { ...this.anchors } };
    this.edit([[start, this.inserting ? end : start + 1, [byte]]], start + 1, run.length > 0);
    this.run = [...run, before];
  }

  /** The selection, or the byte at the cursor. Nothing at the end. */
  get taken() {
    const [start, end] = this.range;
    return start < this.bytes.length ? [start, Math.max(end, start + 1)] : undefined;
  }

  delete(range = this.taken) {
    if (range) this.edit([[...range, []]], range[0]);
  }

  backspace() {
    const [start, end] = this.range;
    if (start < end) this.delete();
    else if (this.inserting) start > 0 && this.delete([start - 1, start]);
    else if (this.run.length) this.takeBack();
    else this.select(Math.max(0, start - 1));
  }

  takeBack() {
    const { anchors, ...before } = this.run.pop();
    const { length } = this.bytes;
    Object.assign(this, before);
    if (this.bytes.length < length) this.shift([{ start: length - 1, removed: 1, inserted: 0 }], length);
    Object.assign(this.anchors, anchors);
    this.selection = [this.range[0], this.range[0]];
  }

  /** Gives what is on the clipboard then. */
  cut() {
    const [start, end] = this.taken;
    const bytes = this.bytes.slice(start, end);
    const carried = Object.entries(this.anchors).filter(([, anchor]) => {
      const reach = anchor.start === start ? Math.min(start + (anchor.size ?? 0), this.bytes.length) : 0;
      return anchor.start >= start && anchor.start < end && Math.max(anchor.end, reach) <= end;
    });
    this.delete();
    return { bytes, cut: { start, carried, state: this.states[this.index], pastes: [] } };
  }

  paste({ bytes, cut }) {
    const [start, end] = this.range;
    const done = this.states.slice(0, this.index + 1);
    const isFirst = cut && done.includes(cut.state) && !cut.pastes.some((state) => done.includes(state));
    const isPutBack = isFirst && done.at(-1) === cut.state && start === cut.start && end === start;
    const replaces = isFirst || this.inserting || end - start === this.bytes.length;
    this.edit([[start, replaces ? end : start + bytes.length, bytes]], start + bytes.length);
    cut?.pastes.push(this.states[this.index]);
    if (isPutBack) Object.assign(this.anchors, done.at(-2).anchors);
    for (const [name, anchor] of isFirst ? cut.carried : [])
      this.anchors[name] = {
        ...anchor,
        start: anchor.start + start - cut.start,
        end: anchor.end + start - cut.start,
      };
  }
}
