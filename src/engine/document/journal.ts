// A history as a list of plain entries, each of which refers only to earlier ones. Nothing in a history changes, so
// storing an edit is appending O(log pieces) entries. They are stored: docs/architecture.md has the format.
import { InputError } from '../values/input-error';
import { type Content, type Leap, MAX_LENGTH, type Selection, type Stack, type Step } from './history';
import { type FileSource, type Node, nextId, piece, type Source, type Tree } from './piece';
import type { Transform } from './transforms';
import { branch } from './tree';

type Item = Node | Source | Content | NonNullable<Stack>;
/** An entry's number, counted from 0. */
export type Link = number | null;
/** A kind, the entries that it is made of, and its own values. */
export type Entry = [kind: string, links: Link[], ...values: unknown[]];

/** Storing a view would store its whole buffer. */
const tight = (bytes: Uint8Array): Uint8Array =>
  bytes.length === bytes.buffer.byteLength ? bytes : bytes.slice();

export class JournalWriter {
  private readonly numbers = new WeakMap<Item, number>();
  private count = 0;
  /** The entries that have not been taken yet. */
  readonly fresh: Entry[] = [];

  /** A file's entry holds only what `numberOf` gives for it, since a file can move. */
  constructor(private readonly numberOf: (file: FileSource) => number) {}

  /** Goes on after the entries that were read. */
  resume(items: readonly Item[]): void {
    for (const item of items) this.numbers.set(item, this.count++);
  }

  link(item: Item | null | undefined): Link {
    return item ? (this.numbers.get(item) as number) : null;
  }

  private describe(item: Item): [kind: string, parts: (Item | null)[], ...values: unknown[]] {
    if ('top' in item) {
      const { before, after, ...rest } = item.top;
      return ['step', [before, after, item.rest], rest];
    }
    if ('base' in item) return ['content', [item.tree], item.base];
    // biome-ignore format: one row per kind
    switch (item.kind) {
      case 'branch': return ['branch', [item.left, item.right]];
      case 'piece': return ['piece', [item.source], item.start, item.length];
      case 'file': return ['file', [], this.numberOf(item)];
      case 'literal': return ['literal', [], tight(item.bytes)];
      case 'repeat': return ['repeat', [item.input]];
      case 'transform': return ['transform', [item.input], item.transform];
      case 'gap': return ['gap', []];
    }
  }

  /** Writes all that `root` reaches and the journal lacks. It yields now and then, for a page that must stay alive. */
  *add(root: Item | null | undefined): Generator<void> {
    const stack = root ? [root] : [];
    for (let item = stack.at(-1); item; item = stack.at(-1)) {
      const [kind, parts, ...values] = this.numbers.has(item) ? [] : this.describe(item);
      const waiting = parts?.find((part) => part && !this.numbers.has(part));
      if (waiting) {
        stack.push(waiting);
        continue;
      }
      stack.pop();
      if (!kind || !parts) continue;
      this.fresh.push([kind, parts.map((part) => this.link(part)), ...values]);
      this.numbers.set(item, this.count++);
      if (this.count % 256 === 0) yield;
    }
  }
}

export function damaged(what: string): never {
  throw new InputError(`${what} is damaged`);
}

export const isCount = (value: unknown, most = MAX_LENGTH): value is number =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) <= most;
const isBytes = (value: unknown): boolean => value instanceof Uint8Array && value.length > 0;
const isWord = (value: unknown): boolean => isCount(value) && value > 0;

type Fields = Record<string, unknown>;

const TRANSFORMS: Record<Transform['kind'], (given: Fields) => boolean> = {
  reverse: ({ word }) => isWord(word),
  nibbles: () => true,
  bits: () => true,
  copy: () => true,
  mask: ({ keep, set }) => typeof keep === 'number' && typeof set === 'number',
  stamp: ({ period, at, keep, set }) =>
    isWord(period) && Number.isInteger(at) && isBytes(keep) && isBytes(set),
  fields: ({ period, runs }) =>
    isWord(period) && Array.isArray(runs) && runs.flat().every((each) => isCount(each)),
  key: ({ operation, key }) => /^(xor|and|or)$/.test(String(operation)) && isBytes(key),
  counter: ({ word, first, step }) => isWord(word) && typeof first === 'bigint' && typeof step === 'bigint',
  random: ({ seed }) => Array.isArray(seed) && seed.length === 2,
  arithmetic: ({ operation, word, amount }) =>
    /^(add|left|right|signedRight|rotate)$/.test(String(operation)) &&
    isWord(word) &&
    typeof amount === 'bigint',
};

const lengthOfSource = (source: Source): number =>
  source.kind === 'file'
    ? source.size
    : source.kind === 'literal'
      ? source.bytes.length
      : source.kind === 'transform'
        ? source.input.length
        : Number.POSITIVE_INFINITY;

const isSelection = (given: Selection | undefined): boolean => isCount(given?.anchor) && isCount(given?.head);
const isLeap = (given: Leap | undefined): boolean =>
  [given?.from?.start, given?.from?.end, given?.to?.start, given?.to?.end].every((each) => isCount(each));
const GROUPS: Record<string, string> = { branch: 'node', piece: 'node', content: 'content', step: 'step' };

/** Trusts nothing: an entry that is not as a writer makes it is refused, since it would give wrong bytes. */
export class JournalReader {
  readonly items: Item[] = [];
  private readonly groups: string[] = [];

  constructor(private readonly files: ReadonlyMap<unknown, FileSource>) {}

  private fail(): never {
    return damaged(`entry ${this.items.length} of its history`);
  }

  private linked(link: unknown, group: string): Item {
    return (typeof link === 'number' && this.groups[link] === group && this.items[link]) || this.fail();
  }

  private node(link: unknown): Node {
    return this.linked(link, 'node') as Node;
  }

  tree(link: unknown): Tree {
    return link === null ? null : this.node(link);
  }

  content(link: unknown): Content {
    return this.linked(link, 'content') as Content;
  }

  stack(link: unknown): Stack {
    return link === null ? null : (this.linked(link, 'step') as Stack);
  }

  private itemOf([kind, [first, second, third], value, other]: Entry): Item | false | null | undefined {
    const id = nextId();
    switch (kind) {
      case 'branch':
        return branch(this.node(first), this.node(second));
      case 'piece': {
        const source = this.linked(first, 'source') as Source;
        return (
          isCount(value, Number.MAX_SAFE_INTEGER) &&
          isCount(other) &&
          value + other <= lengthOfSource(source) &&
          piece(source, value, other)
        );
      }
      case 'file':
        return this.files.get(value);
      case 'literal':
        return value instanceof Uint8Array && { kind, id, bytes: value };
      case 'repeat':
        return { kind, id, input: this.node(first) };
      case 'transform': {
        const transform = { ...(value as Transform) };
        return (
          Object.hasOwn(TRANSFORMS, transform.kind) &&
          TRANSFORMS[transform.kind](transform) && { kind, id, input: this.node(first), transform }
        );
      }
      case 'gap':
        return { kind, id };
      case 'content':
        return typeof value === 'bigint' && { tree: this.tree(first), base: value };
      case 'step': {
        const top = { ...(value as Step), before: this.content(first), after: this.content(second) };
        const isWhole =
          typeof top.label === 'string' &&
          Array.isArray(top.shifts) &&
          (top.leaps === undefined || (Array.isArray(top.leaps) && top.leaps.every(isLeap))) &&
          isSelection(top.selectionBefore) &&
          isSelection(top.selectionAfter);
        return isWhole && { top, rest: this.stack(third) };
      }
    }
    return undefined;
  }

  add(entries: unknown): void {
    for (const entry of Array.isArray(entries) ? entries : this.fail()) {
      this.items.push(
        (Array.isArray(entry) && Array.isArray(entry[1]) && this.itemOf(entry as Entry)) || this.fail(),
      );
      this.groups.push(GROUPS[entry[0]] ?? 'source');
    }
  }
}
