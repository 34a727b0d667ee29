// Goes through the records of an array, and stops at those that a filter accepts.
import type { TempPath } from '../io/host';
import type { Progress } from '../io/progress';
import { CHUNK, Run, sorted } from '../io/sorting';
import type { ArrayNode } from '../layout/array-node';
import { columnsOf, plainStride } from '../layout/columns';
import { evaluate, type Lookup } from '../layout/expression';
import type { FieldNode } from '../layout/field-node';
import { elementOf, memberOf } from '../layout/functions';
import { type PresentElements, presentElements } from '../layout/present-elements';
import { placeInTuple, type Reference } from '../layout/query/names';
import { type Parsed, parseQuery } from '../layout/query/parse';
import { plainReaderOf } from '../layout/query/plain-cells';
import { NO_VALUE, writeKey } from '../layout/query/sort-keys';
import { StructNode } from '../layout/struct-node';
import { withProgress } from '../layout/survey';
import { decodeField } from '../layout/text';
import { ABSENT, isTrue, toCount, type Value } from '../layout/value';
import { InputError, placeOf, quote } from '../values/input-error';
import { formatCount, plural } from '../values/quantity';
import { TextBytes } from '../values/text-bytes';

/** Blank text asks nothing. */
export interface RecordQuery {
  where?: string;
  sort?: string;
}

export type QueryPart = keyof RecordQuery;

const BLOCK = 1 << 20;
const MAX_BATCH = 4096;
/** Whoever waits for rare matches gets a turn after this many records. */
const RECORDS_PER_TURN = 1 << 16;

export const isAsking = ({ where, sort }: RecordQuery): boolean => Boolean(where?.trim() || sort?.trim());

/** The fault's message names the part and the column, for those who see no field beside it. */
export function parsePart(query: RecordQuery, part: QueryPart, records: ArrayNode): Parsed | undefined {
  const text = query[part];
  try {
    return text?.trim() ? parseQuery(text, records, part) : undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { column } = placeOf(text ?? '', error.at ?? 0);
    throw new InputError(
      `In the ${part === 'where' ? 'filter' : 'sort'}, column ${column}: ${error.message}`,
    );
  }
}

function elementAt(value: Value, index: number): Value {
  if (!(value instanceof StructNode)) return elementOf(value, index);
  const [field = -1, within] = placeInTuple(value.type, index) ?? [];
  const found = value.child(field)?.value ?? ABSENT;
  return within === undefined ? found : elementOf(found, within);
}

/** The NULs that fill a field to its width are no part of its text. */
function textIn(value: Value): Value {
  if (!(value instanceof Uint8Array)) return value;
  return decodeField(value.subarray(0, value.findLastIndex(Boolean) + 1), { encoding: 'char' }).text;
}

export class RecordScan {
  /** The record's index in its array. */
  index = -1;
  /** Its number in the table, which leaves out what lies in gaps. */
  position = -1;
  /** Records of one size are read in blocks. This one is at `at` in the block, or with none that is -1. */
  at = -1;
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  readonly stride: number;
  readonly present: PresentElements;

  private readonly batches: Iterator<[first: number, count: number]>;
  private left = 0;
  private readonly where?: Parsed & { lookup: Lookup };
  private readonly sort?: Parsed & { lookup: Lookup };
  private readonly failures: Partial<Record<QueryPart, { count: number; first: string; last: number }>> = {};

  constructor(
    readonly records: ArrayNode,
    query: RecordQuery,
    private readonly progress: Progress,
  ) {
    this.where = this.bound(parsePart(query, 'where', records));
    this.sort = this.bound(parsePart(query, 'sort', records));
    const stride = plainStride(records) ?? 0;
    this.stride = stride <= BLOCK ? stride : 0;
    this.present = withProgress(
      records,
      () => presentElements(records, records.wholeCount),
      (fraction) => progress(fraction / 10),
    );
    this.batches = this.present.batches(Math.min(MAX_BATCH, Math.floor(BLOCK / (this.stride || 1))));
  }

  get record(): FieldNode {
    return this.records.child(this.index);
  }

  private readerOf({ name, origin, steps, asText }: Reference, lookup: Lookup): () => Value {
    if (name === '_index' && steps.length === 0) return () => BigInt(this.position);
    const column = columnsOf(this.records.type.element).find((each) => each.name === (name || 'value'));
    const plain = column && plainReaderOf(column);
    const read = (): Value => {
      if (plain && this.at >= 0) return plain(this.bytes, this.at);
      let { value } = origin ?? this.record;
      for (const step of steps)
        value =
          typeof step === 'string'
            ? memberOf(value, step)
            : elementAt(value, toCount(evaluate(step, lookup), 'index'));
      if (value === ABSENT) throw new InputError(`This record has no ${quote(name)}.`);
      return value;
    };
    return asText ? () => textIn(read()) : read;
  }

  private bound(parsed: Parsed | undefined): (Parsed & { lookup: Lookup }) | undefined {
    const readers = new Map<string, () => Value>();
    const lookup: Lookup = (name) => readers.get(name)?.() ?? ABSENT;
    for (const [name, reference] of parsed?.references ?? [])
      readers.set(name, this.readerOf(reference, lookup));
    return parsed && { ...parsed, lookup };
  }

  private noteFailure(part: QueryPart, error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    const { position } = this;
    this.failures[part] ??= {
      count: 0,
      first: `record ${formatCount(position)}: ${error.message}`,
      last: -1,
    };
    const failure = this.failures[part];
    if (failure.last !== position) failure.count++;
    failure.last = position;
  }

  /** Goes to the next record, whether or not it matches. */
  advance(): boolean {
    this.position++;
    if (this.left > 0) {
      this.left--;
      this.index++;
      if (this.at >= 0) this.at += this.stride;
      return true;
    }
    const { value: batch, done } = this.batches.next();
    if (done) return false;
    const { records, stride } = this;
    this.index = batch[0];
    this.left = batch[1] - 1;
    this.bytes = records.stream.reader.read(records.start + this.index * stride, batch[1] * stride);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    this.at = stride && this.bytes.length === batch[1] * stride ? 0 : -1;
    this.progress(0.1 + ((this.sort ? 0.6 : 0.9) * this.position) / this.present.count);
    return true;
  }

  /** A record for which the filter cannot be worked out does not match. */
  matches(): boolean {
    const { where } = this;
    const [term] = where?.terms ?? [];
    try {
      return !where || !term || isTrue(evaluate(term.expression, where.lookup));
    } catch (error) {
      this.noteFailure('where', error);
      return false;
    }
  }

  private readonly writeKeys = (out: TextBytes): void => {
    const { sort } = this;
    if (!sort) return;
    for (const { expression, isFalling } of sort.terms) {
      try {
        writeKey(out, evaluate(expression, sort.lookup), isFalling);
      } catch (error) {
        this.noteFailure('sort', error);
        out.push(NO_VALUE);
      }
    }
  };

  /** Another question may have used the same nodes since this last ran, and left a time limit on them. */
  resume(): void {
    this.records.evaluation.deadline = Number.POSITIVE_INFINITY;
  }

  /**
   * What `write` makes of each record that matches, in the sort's order. A chunk holds whole records, may be empty, and
   * is valid until the next is asked for.
   */
  async *chunks(
    write: (out: TextBytes) => void,
    temp?: TempPath,
    runSize?: number,
  ): AsyncGenerator<Uint8Array> {
    if (this.sort) {
      const run = new Run(runSize);
      const fill = (): boolean => {
        this.resume();
        while (!run.isFull && this.advance()) if (this.matches()) run.add(this.writeKeys, write);
        return run.isFull;
      };
      return yield* sorted(run, fill, temp, (fraction) => this.progress(0.7 + 0.3 * fraction));
    }
    const out = new TextBytes();
    const fill = (): boolean => {
      this.resume();
      out.length = 0;
      for (let i = 0; i < RECORDS_PER_TURN && out.length < CHUNK; i++) {
        if (!this.advance()) return false;
        if (this.matches()) write(out);
      }
      return true;
    };
    while (fill()) yield out.view();
    yield out.view();
  }

  /** Of the records so far for which an expression failed. */
  get remarks(): string[] {
    const { where, sort } = this.failures;
    return [
      where &&
        `Left out ${plural(where.count, 'record')} for which the filter cannot be worked out. The first is ${where.first}`,
      sort &&
        `Put last ${plural(sort.count, 'record')} for which the sort cannot be worked out. The first is ${sort.first}`,
    ].filter((remark) => remark !== undefined);
  }
}
