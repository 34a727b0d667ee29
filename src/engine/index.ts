// The library's documents. `hosts/node/library.ts` adds files, and is what `nybble` exports.
import { checksumsOf } from './analysis/checksums/checksums';
import { checksumNamed } from './analysis/checksums/names';
import { guessTypes } from './analysis/guess';
import { DEFAULT_QUERY, SEARCH_AS_TEXT } from './analysis/search/query';
import type { ArrayGuess, ConvertOptions, Document, Format, Layout, Value, WarningOptions } from './api';
import {
  checkBytes,
  checkConvertOptions,
  checkCount,
  checkLayoutChoices,
  checkString,
  refuseArgument,
} from './arguments';
import { addressAt, formatOffset } from './document/address';
import { checkLength } from './document/history';
import { literal, type Tree } from './document/piece';
import { measureSwap, swapTree } from './document/swap';
import { gapsOf, lengthOf, segmentsOf, slice, splice } from './document/tree';
import { dataBlocks } from './io/data-blocks';
import { ignoreProgress } from './io/progress';
import { readerOf } from './io/random-access';
import { yieldToEvents } from './io/yielding';
import { formatNamed, planConversion } from './jobs/conversions';
import { rowOfGuess } from './jobs/guess-rows';
import { guessesOfLayout, remarkOnFit } from './jobs/layout-checks';
import { rootOf, withFieldName } from './jobs/layout-queries';
import { matchesIn } from './jobs/matches';
import type { OpenedFile } from './jobs/opening';
import { plainValueOf } from './jobs/plain-values';
import { OWN_REPEATS, recordsIn } from './jobs/record-queries';
import { checkQuery } from './jobs/search-jobs';
import { bytesOf } from './jobs/writing';
import { builtInSource, isBuiltIn } from './layout/built-in/sources';
import { membersOf } from './layout/json';
import type { LayoutSource } from './layout/source';
import { toHex } from './values/hex';
import { InputError } from './values/input-error';
import { formatSize, plural } from './values/quantity';

const MAX_READ = 1 << 30;
/** Other work gets a turn after this many records. */
const RECORDS_PER_TURN = 4096;

/** What a document hands on to those that are made of it. */
interface Origin extends Required<WarningOptions> {
  close(): Promise<void>;
}

/** The caller may go on changing its own array. */
export function copyOf(bytes: Uint8Array): Tree {
  checkBytes('bytes', bytes);
  return literal(new Uint8Array(bytes));
}

export class EngineDocument implements Document {
  constructor(
    readonly opened: OpenedFile,
    private readonly origin: Origin,
  ) {}

  private get tree(): Tree {
    return this.opened.content.tree;
  }

  get size(): number {
    return lengthOf(this.tree);
  }

  get base(): bigint {
    return this.opened.content.base;
  }

  get segments(): Document['segments'] {
    return segmentsOf(this.tree).map(({ start, end }) => ({ offset: start, length: end - start }));
  }

  private with(tree: Tree, base = this.base): Document {
    checkLength(lengthOf(tree));
    return new EngineDocument({ ...this.opened, content: { tree, base } }, this.origin);
  }

  private checkRange(offset: number, length: number): void {
    checkCount('offset', offset, this.size);
    checkCount('length', length, this.size - offset);
  }

  read(offset: number, length: number): Uint8Array {
    this.checkRange(offset, length);
    if (length > MAX_READ)
      throw new InputError(`One read gives at most ${formatSize(MAX_READ)}. Use convert('binary') for more.`);
    const [gap] = gapsOf(this.tree, offset, offset + length);
    if (gap)
      throw new InputError(`There are no bytes at ${formatOffset(this.base, gap.start)}: that is a gap.`);
    return readerOf(this.tree).read(offset, length);
  }

  slice(offset: number, wanted?: number): Document {
    this.checkRange(offset, 0);
    const length = wanted === undefined ? this.size - offset : wanted;
    this.checkRange(offset, length);
    return this.with(slice(this.tree, offset, offset + length), addressAt(this.base, offset));
  }

  write(offset: number, bytes: Uint8Array): Document {
    this.checkRange(offset, 0);
    const copy = copyOf(bytes);
    return this.with(splice(this.tree, offset, Math.min(this.size, offset + bytes.length), copy));
  }

  insert(offset: number, bytes: Uint8Array): Document {
    this.checkRange(offset, 0);
    return this.with(splice(this.tree, offset, offset, copyOf(bytes)));
  }

  remove(offset: number, length: number): Document {
    this.checkRange(offset, length);
    return this.with(splice(this.tree, offset, offset + length, null));
  }

  swap(wordSize: number): Document {
    checkCount('word size', wordSize);
    const swap = { mode: 'bytes', word: wordSize } as const;
    const { leftOver } = measureSwap(this.tree, swap);
    if (leftOver) this.origin.onWarning(`${plural(leftOver, 'byte')} left over, unchanged.`);
    return this.with(swapTree(this.tree, swap));
  }

  private async sourceOf(layout: string | Layout): Promise<LayoutSource> {
    const given = typeof layout === 'string' ? { text: layout } : layout;
    if (typeof given?.text !== 'string')
      refuseArgument('layout', 'a string, or an object whose “text” is one', layout);
    checkLayoutChoices(given);
    const source = isBuiltIn(given.text) ? { text: await builtInSource(given.text) } : given;
    for (const guess of guessesOfLayout(source)) this.origin.onWarning(guess);
    return source;
  }

  private warnOf(remark: string | undefined): void {
    if (remark) this.origin.onWarning(remark);
  }

  async decode(layout: string | Layout): Promise<Value> {
    const placement = { source: await this.sourceOf(layout), start: 0 };
    try {
      const value = plainValueOf(rootOf(this.tree, placement, Number.POSITIVE_INFINITY));
      this.warnOf(remarkOnFit(this.tree, placement));
      return value;
    } catch (error) {
      throw withFieldName(error);
    }
  }

  async *records(layout: string | Layout): AsyncIterable<Value> {
    const placement = { source: await this.sourceOf(layout), start: 0, repeats: true };
    let count = 0;
    try {
      for (const record of membersOf(
        recordsIn(rootOf(this.tree, placement, Number.POSITIVE_INFINITY), OWN_REPEATS),
        true,
      )) {
        yield plainValueOf(record);
        if (++count % RECORDS_PER_TURN === 0) await yieldToEvents();
      }
    } catch (error) {
      throw withFieldName(error);
    }
    this.warnOf(remarkOnFit(this.tree, placement, OWN_REPEATS));
  }

  /** Each chunk is valid until the next is asked for. `extension` is that of the file that they go to. */
  chunksIn(format: string, options: ConvertOptions = {}, extension?: string): AsyncIterable<Uint8Array> {
    checkString('format', format);
    checkConvertOptions(options);
    const { fill, family } = options;
    const { tree, output } = planConversion(
      this.opened,
      {
        format: formatNamed(format),
        fill,
        family,
        extension,
        fillHint: 'Pass a fill, such as { fill: Uint8Array.of(0xff) }.',
      },
      this.origin.onWarning,
    );
    return bytesOf(tree, output, ignoreProgress);
  }

  async *convert(format: Format, options?: ConvertOptions): AsyncIterable<Uint8Array> {
    for await (const chunk of this.chunksIn(format, options)) if (chunk.length) yield new Uint8Array(chunk);
  }

  async checksum(algorithm: string): Promise<string> {
    checkString('algorithm', algorithm);
    const name = checksumNamed(algorithm);
    if (this.tree?.missing) this.origin.onWarning('The checksum leaves the gaps out.');
    const { values } = await checksumsOf(dataBlocks(this.tree, ignoreProgress, true), [name]);
    return (values[name] ?? '').toLowerCase();
  }

  async *find(pattern: string | Uint8Array): AsyncIterable<number> {
    if (typeof pattern !== 'string' && !(pattern instanceof Uint8Array))
      refuseArgument('pattern', 'a string of hex, a Uint8Array or a Buffer', pattern);
    const query = { ...DEFAULT_QUERY, text: typeof pattern === 'string' ? pattern : toHex(pattern, ' ') };
    const fault = checkQuery(query);
    if (fault) throw new InputError(fault.message.replace(SEARCH_AS_TEXT, 'pass their bytes'));
    for await (const matches of matchesIn(this.opened.content, query, ignoreProgress))
      for (const { start } of matches) yield start;
  }

  async guess(): Promise<ArrayGuess[]> {
    const [{ start, end } = { start: 0, end: 0 }, another] = segmentsOf(this.tree);
    if (another) this.origin.onWarning('Only the first segment is looked at.');
    return guessTypes(readerOf(slice(this.tree, start, end))).guesses.map((each) => rowOfGuess(each, start));
  }

  close(): Promise<void> {
    return this.origin.close();
  }
}
