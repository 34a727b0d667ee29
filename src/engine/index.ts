// The library's documents. `hosts/node/library.ts` adds files, and is what `nybble` exports.

import { checksumsOf } from './analysis/checksums/checksums';
import { checksumNamed } from './analysis/checksums/names';
import { guessTypes } from './analysis/guess';
import { DEFAULT_QUERY, type Query, SEARCH_AS_TEXT } from './analysis/search/query';
import type {
  ArrayGuess,
  ConvertOptions,
  Document,
  Format,
  Frame,
  Layout,
  Value,
  ValueReading,
  WarningOptions,
} from './api';
import {
  checkBytes,
  checkConvertOptions,
  checkCount,
  checkLayoutChoices,
  checkString,
  checkStringOption,
  refuseArgument,
} from './arguments';
import { differencesOf, fieldDifferencesOf, narrowingOf } from './comparing';
import { addressAt, formatOffset } from './document/address';
import { checkLength } from './document/history';
import { literal, type Tree } from './document/piece';
import { measureSwap, swapTree } from './document/swap';
import { gapsOf, lengthOf, segmentsOf, slice, splice } from './document/tree';
import { dataBlocks } from './io/data-blocks';
import { ignoreProgress } from './io/progress';
import { readerOf } from './io/random-access';
import { yieldToEvents } from './io/yielding';
import { mendingRound, remarksOnChecksums } from './jobs/checksum-fields';
import { formatNamed, planConversion } from './jobs/conversions';
import { decodedChunks } from './jobs/decoding';
import { implicationAt, stringAt } from './jobs/found-text';
import { fieldsOfFrame, framesIn, tableOfLog } from './jobs/frame-output';
import { rowOfGuess } from './jobs/guess-rows';
import { findKnownValue } from './jobs/known-values';
import { guessesOfLayout, remarkOnFit } from './jobs/layout-checks';
import { type Placement, rootOf, withFieldName } from './jobs/layout-queries';
import { matchesIn, type TaggedRange } from './jobs/matches';
import { describeUnchecked, mendAll } from './jobs/mending';
import type { OpenedFile } from './jobs/opening';
import { plainValueOf } from './jobs/plain-values';
import { OWN_REPEATS, recordsIn } from './jobs/record-queries';
import { isAsking, type RecordQuery } from './jobs/record-scan';
import { checkQuery } from './jobs/search-jobs';
import { bytesOf } from './jobs/writing';
import { builtInSource, isBuiltIn } from './layout/built-in/sources';
import { membersOf } from './layout/json';
import type { LayoutSource } from './layout/source';
import { checkedQuery, foundFields, queriedValues } from './library-queries';
import { encodeIn } from './values/any-encoding';
import type { TextTable } from './values/encodings';
import { toHex } from './values/hex';
import { InputError } from './values/input-error';
import { formatSize, plural } from './values/quantity';
import { loadTable } from './values/table-file';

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

export async function checkedSource(
  layout: string | Layout,
  onWarning: Origin['onWarning'],
): Promise<LayoutSource> {
  const given = typeof layout === 'string' ? { text: layout } : layout;
  if (typeof given?.text !== 'string')
    refuseArgument('layout', 'a string, or an object whose “text” is one', layout);
  checkLayoutChoices(given);
  const source = isBuiltIn(given.text) ? { text: await builtInSource(given.text) } : given;
  for (const guess of guessesOfLayout(source)) onWarning(guess);
  return source;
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
    return new EngineDocument({ ...this.opened, content: { tree, base }, frames: undefined }, this.origin);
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

  private sourceOf(layout: string | Layout): Promise<LayoutSource> {
    return checkedSource(layout, this.origin.onWarning);
  }

  /** `said` is a warning that has been given, and may be one of these. */
  private async warnOfChecksums(placement: Placement, said?: string): Promise<void> {
    for (const remark of await remarksOnChecksums(this.tree, placement))
      if (remark !== said) this.warnOf(remark);
  }

  private warnOf(remark: string | undefined): void {
    if (remark) this.origin.onWarning(remark);
  }

  async decode(layout: string | Layout): Promise<Value> {
    const placement = { source: await this.sourceOf(layout), start: 0 };
    try {
      const value = plainValueOf(rootOf(this.tree, placement, Number.POSITIVE_INFINITY));
      const remark = remarkOnFit(this.tree, placement);
      this.warnOf(remark);
      await this.warnOfChecksums(placement, remark);
      return value;
    } catch (error) {
      throw withFieldName(error);
    }
  }

  async *findFields(
    layout: string | Layout,
    text: string,
    options: { records?: boolean } = {},
  ): ReturnType<Document['findFields']> {
    const placement = { source: await this.sourceOf(layout), start: 0 };
    yield* foundFields(this.tree, placement, text, options, this.origin.onWarning);
  }

  async *records(layout: string | Layout, options: RecordQuery = {}): AsyncIterable<Value> {
    const query = checkedQuery(options);
    const placement = { source: await this.sourceOf(layout), start: 0, repeats: true };
    if (isAsking(query)) return yield* queriedValues(this.tree, placement, query, this.origin.onWarning);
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
    await this.warnOfChecksums(placement);
  }

  async mend(
    layout: string | Layout,
    options: { records?: boolean; anyway?: boolean } = {},
  ): Promise<Document> {
    if (typeof options !== 'object' || options === null) refuseArgument('options', 'an object', options);
    const { records = false, anyway = false } = options;
    if (typeof records !== 'boolean') refuseArgument('option “records”', 'true or false', records);
    if (typeof anyway !== 'boolean') refuseArgument('option “anyway”', 'true or false', anyway);
    const placement = { source: await this.sourceOf(layout), start: 0, repeats: records };
    const result = await mendAll(
      this.tree,
      (tree) => mendingRound(tree, this.tree, placement, ['', ''], ignoreProgress),
      { anyway, howToInsist: 'If the layout is right, pass { anyway: true }.' },
    );
    this.warnOf(result.warning);
    this.warnOf(describeUnchecked(result));
    return this.with(result.tree);
  }

  async *frames(options: Parameters<Document['frames']>[0] = {}): AsyncIterable<Frame> {
    if (typeof options !== 'object' || options === null)
      refuseArgument('argument', 'an object of options', options);
    const { id, layout } = options;
    checkStringOption('id', id);
    const fieldsOf =
      layout === undefined ? undefined : fieldsOfFrame(await this.sourceOf(layout), plainValueOf);
    const table = tableOfLog(this.opened, { ids: id === undefined ? undefined : [id] });
    for (const remark of table.list.remarks) this.warnOf(remark);
    let count = 0;
    for (const frame of framesIn(this.tree, table)) {
      yield { ...frame, ...fieldsOf?.(frame) };
      if (++count % RECORDS_PER_TURN === 0) await yieldToEvents();
    }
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

  private tableOf(table: unknown): TextTable {
    if (typeof table !== 'string' && !(table instanceof Uint8Array))
      refuseArgument('table', 'the text or the bytes of a .tbl file', table);
    return loadTable('The table', table, this.origin.onWarning);
  }

  private async *matchesOf(query: Query): AsyncGenerator<TaggedRange> {
    for await (const matches of matchesIn(this.opened.content, query, ignoreProgress)) yield* matches;
  }

  async *findRelative(word: string): ReturnType<Document['findRelative']> {
    checkString('word', word);
    const query: Query = { ...DEFAULT_QUERY, kind: 'Relative', text: word };
    for await (const match of this.matchesOf(query)) {
      const table = implicationAt(this.tree, query, match).table.source;
      yield { offset: match.start, length: match.end - match.start, table };
    }
  }

  async *text(table: string | Uint8Array): AsyncIterable<string> {
    const decoding = { encoding: this.tableOf(table), step: false };
    for await (const chunk of decodedChunks(this.tree, decoding, ignoreProgress))
      yield new TextDecoder().decode(chunk);
  }

  async *strings(table: string | Uint8Array): ReturnType<Document['strings']> {
    const query: Query = { ...DEFAULT_QUERY, kind: 'Strings', strings: this.tableOf(table) };
    for await (const match of this.matchesOf(query))
      yield { offset: match.start, length: match.end - match.start, text: stringAt(this.tree, query, match) };
  }

  writeText(offset: number, text: string, table: string | Uint8Array): Document {
    checkString('text', text);
    return this.write(offset, encodeIn(text, this.tableOf(table)));
  }

  async *find(pattern: string | Uint8Array, options?: { table: string | Uint8Array }): AsyncIterable<number> {
    if (typeof options === 'object' && options !== null) {
      checkString('text', pattern);
      const encoding = this.tableOf(options.table);
      const query: Query = {
        ...DEFAULT_QUERY,
        kind: 'Text',
        text: String(pattern),
        encoding,
        matchCase: true,
      };
      for await (const { start } of this.matchesOf(query)) yield start;
      return;
    }
    if (typeof options === 'string') refuseArgument('second argument', 'an object, as in { table }', options);
    if (typeof pattern !== 'string' && !(pattern instanceof Uint8Array))
      refuseArgument('pattern', 'a string of hex, a Uint8Array or a Buffer', pattern);
    const query = { ...DEFAULT_QUERY, text: typeof pattern === 'string' ? pattern : toHex(pattern, ' ') };
    const fault = checkQuery(query);
    if (fault) throw new InputError(fault.message.replace(SEARCH_AS_TEXT, 'pass their bytes'));
    for await (const matches of matchesIn(this.opened.content, query, ignoreProgress))
      for (const { start } of matches) yield start;
  }

  async findValue(value: string, others: Parameters<Document['findValue']>[1] = []): Promise<ValueReading[]> {
    if (!Array.isArray(others)) refuseArgument('list of other samples', 'an array', others);
    const samples: { document: unknown; value: string }[] = [{ document: this, value }, ...others];
    const trees = samples.map((sample) => {
      const tree = EngineDocument.treeOf(sample?.document, 'sample’s document');
      if (typeof sample.value !== 'string')
        refuseArgument('value', 'text with the digits that you know, such as “23.50”', sample.value);
      return tree;
    });
    const { readings, remarks } = await findKnownValue(
      samples.map((sample) => sample.value),
      undefined,
      ...trees,
    );
    for (const remark of remarks) this.warnOf(remark);
    return readings;
  }

  private static treeOf(document: unknown, name = 'other document'): Tree {
    if (!(document instanceof EngineDocument)) refuseArgument(name, 'one that this library made', document);
    return document.tree;
  }

  async *compare(...[other, options]: Parameters<Document['compare']>): ReturnType<Document['compare']> {
    yield* differencesOf(this.tree, EngineDocument.treeOf(other), options, this.origin.onWarning);
  }

  async *compareFields(
    ...[other, layout, options]: Parameters<Document['compareFields']>
  ): ReturnType<Document['compareFields']> {
    const theirs = EngineDocument.treeOf(other);
    yield* fieldDifferencesOf(this.tree, theirs, await this.sourceOf(layout), options, this.origin.onWarning);
  }

  async narrow(...[later, options]: Parameters<Document['narrow']>): ReturnType<Document['narrow']> {
    if (!Array.isArray(later)) refuseArgument('list of later documents', 'an array', later);
    const trees = later.map((each) => EngineDocument.treeOf(each, 'later document'));
    return narrowingOf([this.tree, ...trees], options, this.origin.onWarning);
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
