// Reading and writing text by a table's entries.

import { ByteList } from './byte-list';
import { type Character, codePointName } from './character';
import type { DecodedText, TextTable } from './encodings';
import { InputError, quote } from './input-error';
import { formatCount } from './quantity';
import { type Entry, rawByte, readLines } from './table-file';

export interface Token extends Character {
  text: string;
  kind: Entry['kind'];
}

interface Node {
  entry?: Entry;
  token?: Token;
  next?: (Node | undefined)[];
}

/** Bytes that stand for some characters of a text. A byte that is given in hex has no entry. */
export interface Spelling {
  bytes: number[];
  length: number;
  entry?: Entry;
}

export const MAX_WRITTEN_TEXT = 1 << 20;
const RAW_BYTE = /<\$([\da-f]{2})>|\[\$([\da-f]{2})\]/iy;

/** Gives the spellings of whatever starts at an index of a text. `fold` must keep a text's length. */
export function speller(
  entries: readonly Entry[],
  fold = (text: string) => text,
): (text: string, at: number) => Spelling[] {
  const byText = new Map<string, Spelling[]>();
  const lengths = new Set<number>();
  for (const entry of entries) {
    // The line breaks after a label only lay out a dump, and need not be typed.
    for (const text of new Set([
      entry.text,
      entry.text.replaceAll('\n', '\r\n'),
      entry.text.replace(/\n+$/, '') || entry.text,
    ])) {
      const all = byText.get(fold(text)) ?? [];
      all.push({ bytes: entry.bytes, length: text.length, entry });
      byText.set(fold(text), all);
      lengths.add(text.length);
    }
  }
  return (text, at) => {
    const all = [...lengths].flatMap((length) =>
      at + length > text.length ? [] : (byText.get(text.slice(at, at + length)) ?? []),
    );
    RAW_BYTE.lastIndex = at;
    const raw = RAW_BYTE.exec(text);
    if (raw) all.push({ bytes: [Number.parseInt(raw[1] ?? raw[2] ?? '', 16)], length: raw[0].length });
    return all;
  };
}

export function lacking(name: string, text: string, at: number): InputError {
  const code = text.codePointAt(at) ?? 0;
  const char = String.fromCodePoint(code);
  const shown = char === '\n' ? 'line break' : quote(char);
  return new InputError(`${name} has no ${shown} (${codePointName(code)}).`, at, char.length);
}

export class TableCodec {
  readonly unit = 1;
  /** How far before a byte reading must begin, to be in step with the entries by then. */
  readonly context: number;
  /** The most bytes that one entry takes. */
  readonly longest: number;
  readonly entries: readonly Entry[];
  private readonly root: Node = {};
  private spellingsAt?: ReturnType<typeof speller>;

  constructor(
    readonly name: string,
    readonly source: string,
  ) {
    this.entries = readLines(source).entries;
    let longest = 1;
    for (const entry of this.entries) {
      const { bytes, text, kind, parameters } = entry;
      let node = this.root;
      for (const byte of bytes) {
        node.next ??= [];
        node.next[byte] ??= {};
        node = node.next[byte];
      }
      node.entry ??= entry;
      node.token ??= { code: text.codePointAt(0) ?? 0, size: bytes.length + parameters, text, kind };
      longest = Math.max(longest, bytes.length + parameters);
    }
    this.longest = longest;
    this.context = longest > 1 ? 256 : 0;
  }

  /** The longest entry that starts at `at`, and ends by `end`. */
  readonly read = (bytes: Uint8Array, at: number, end = bytes.length): Token | undefined => {
    let found: Node | undefined;
    let node: Node | undefined = this.root;
    for (let i = at; node?.next && i < end; i++) {
      node = node.next[bytes[i] as number];
      if (node?.token && at + node.token.size <= end) found = node;
    }
    if (!found?.token || !found.entry?.parameters) return found?.token;
    const { token, entry } = found;
    const parameters = bytes.subarray(at + entry.bytes.length, at + token.size);
    return { ...token, text: token.text + Array.from(parameters, rawByte).join('') };
  };

  /** With `hasMore`, it stops before an entry that the next bytes may lengthen. */
  decode(bytes: Uint8Array, hasMore = false, unknown = rawByte): DecodedText {
    const result: DecodedText = { text: '', invalid: 0, size: 0 };
    const stop = hasMore ? bytes.length - this.longest + 1 : bytes.length;
    const parts: string[] = [];
    while (result.size < stop) {
      const token = this.read(bytes, result.size);
      if (!token && result.invalid++ === 0) result.firstInvalid = result.size;
      if (parts.push(token?.text ?? unknown(bytes[result.size] as number)) === 4096)
        result.text += parts.splice(0).join('');
      result.size += token?.size ?? 1;
    }
    result.text += parts.join('');
    return result;
  }

  /** In the fewest bytes, and among those by the earliest entries. */
  encode(text: string): Uint8Array {
    if (text.length > MAX_WRITTEN_TEXT)
      throw new InputError(`A table writes at most ${formatCount(MAX_WRITTEN_TEXT)} characters at a time.`);
    this.spellingsAt ??= speller(this.entries);
    // From the end, so that each choice knows the bytes that follow it.
    const costs = new Float64Array(text.length + 1).fill(Number.POSITIVE_INFINITY, 0, text.length);
    const chosen: (Spelling | undefined)[] = Array(text.length);
    for (let at = text.length - 1; at >= 0; at--) {
      for (const spelling of this.spellingsAt(text, at)) {
        const cost = spelling.bytes.length + (costs[at + spelling.length] as number);
        if (cost >= (costs[at] as number) || this.runsTogether(spelling, chosen, at)) continue;
        costs[at] = cost;
        chosen[at] = spelling;
      }
    }
    if (text && !chosen[0]) throw this.refusal(text, this.spellingsAt);
    const bytes = new ByteList();
    for (let at = 0, next = chosen[0]; next; next = chosen[at]) {
      bytes.append(Uint8Array.from(next.bytes));
      at += next.length;
    }
    return bytes.view();
  }

  /** Whether its bytes and the next ones would be read back as some longer entry. */
  private runsTogether(
    spelling: Spelling,
    chosen: readonly (Spelling | undefined)[],
    start: number,
  ): boolean {
    if (!spelling.entry || this.longest === 1) return false;
    const bytes = [...spelling.bytes];
    let at = start + spelling.length;
    for (let next = chosen[at]; next && bytes.length < this.longest; next = chosen[at]) {
      bytes.push(...next.bytes);
      at += next.length;
    }
    const size = this.read(Uint8Array.from(bytes), 0)?.size ?? 0;
    return size > spelling.bytes.length + spelling.entry.parameters;
  }

  private refusal(text: string, spellingsAt: ReturnType<typeof speller>): InputError {
    const isReached = new Uint8Array(text.length + 1).fill(1, 0, 1);
    for (let at = 0; at < text.length; at++)
      if (isReached[at]) for (const { length } of spellingsAt(text, at)) isReached[at + length] = 1;
    if (!isReached[text.length]) return lacking(this.name, text, isReached.lastIndexOf(1));
    return new InputError(
      `${this.name} cannot write ${quote(text)}: some of its bytes would be read back as a longer entry.`,
    );
  }
}

const codecs = new WeakMap<TextTable, TableCodec>();
/** A worker gets a new copy of the table with each question. */
let last: TableCodec | undefined;

export function codecOf(table: TextTable): TableCodec {
  const { name, source } = table;
  const isLast = (): boolean => last?.name === name && last.source === source;
  last = codecs.get(table) ?? ((isLast() && last) || new TableCodec(name, source));
  codecs.set(table, last);
  return last;
}
