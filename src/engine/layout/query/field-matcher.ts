// Whether a field has the name or the value that is searched for.
import { toHex } from '../../values/hex';
import { InputError } from '../../values/input-error';
import { tryParseInteger } from '../../values/integer';
import { formatCount } from '../../values/quantity';
import { columnsOf } from '../columns';
import type { FieldNode } from '../field-node';
import { LeafNode, meaningOf } from '../leaf-node';
import type { DataType } from '../model';
import { pathName } from '../nodes';
import { decodeField } from '../text';
import { enumName, Tagged, type Value } from '../value';
import { typesWithin } from './names';
import { MAX_QUERY } from './parse';
import { type PlainReader, plainReaderOf } from './plain-cells';

/** Tells from a record's bytes whether any field in it may match. */
export type Sieve = (bytes: Uint8Array, at: number) => boolean;

function floatIn(text: string): number | undefined {
  if (/^-?inf(inity)?$/.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return text === 'nan' || /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/.test(text) ? Number(text) : undefined;
}

/** Names and text match in part and in either case. A number matches as a whole. */
export class FieldMatcher {
  private readonly text: string;
  private readonly integer?: bigint;
  private readonly float?: number;
  private readonly hex?: string;
  private readonly isPath: boolean;
  private readonly sieves = new Map<DataType, Sieve | undefined>();

  constructor(given: string) {
    const text = given.trim().toLowerCase();
    if (!text) throw new InputError('Give a name or a value to search for.');
    if (text.length > MAX_QUERY)
      throw new InputError(`A search holds at most ${formatCount(MAX_QUERY)} characters.`);
    this.text = text;
    // A name such as “each” is no number in hex.
    this.integer = /^[a-z]/.test(text) ? undefined : tryParseInteger(text);
    this.float = this.integer === undefined ? floatIn(text) : Number(this.integer);
    this.hex = /^([\da-f]{2} ?){2,}$/.test(text) ? ` ${text.match(/\w\w/g)?.join(' ')}` : undefined;
    this.isPath = this.float === undefined && /[.[]/.test(text);
  }

  private holds(text: string | undefined): boolean {
    return text?.toLowerCase().includes(this.text) ?? false;
  }

  /** A number is taken for a value, or 1 would find every field named like x1. */
  private hasName(name: string): boolean {
    return this.float === undefined || /^[a-z]/.test(this.text) ? this.holds(name) : false;
  }

  private hasValue(given: Value, type: DataType): boolean {
    const value = given instanceof Tagged ? given.number : given;
    const meaning = given instanceof Tagged ? given.meaning : meaningOf(type);
    if (typeof value === 'bigint' || typeof value === 'boolean') {
      if (meaning?.as === 'bool' || typeof value === 'boolean')
        return this.text === String(Boolean(value)) || BigInt(value) === this.integer;
      if (value === this.integer) return true;
      if (this.integer === undefined && Number(value) === this.float) return true;
      return meaning !== undefined && this.hasName(enumName(meaning, value) ?? '');
    }
    if (typeof value === 'number') {
      if (this.float === undefined) return false;
      const isSingle = type.kind === 'number' && type.type === 'f32' && !meaning;
      return value === (isSingle ? Math.fround(this.float) : this.float) || Object.is(value, this.float);
    }
    if (typeof value === 'string') return this.holds(value);
    if (!(value instanceof Uint8Array)) return false;
    if (this.hex && ` ${toHex(value, ' ')}`.toLowerCase().includes(this.hex)) return true;
    return this.holds(decodeField(value, { encoding: 'char' }).text);
  }

  /** Throws where the value cannot be read. */
  accepts(node: FieldNode): boolean {
    if (!node.name.startsWith('[') && this.hasName(node.name)) return true;
    const isEnd = this.isPath && this.text.endsWith(node.name.toLowerCase());
    if (isEnd && pathName(node).toLowerCase().endsWith(this.text)) return true;
    return node instanceof LeafNode && this.hasValue(node.value, node.type);
  }

  private makeSieve(element: DataType): Sieve | undefined {
    const names = [...typesWithin(element)].flatMap((type) => (type.kind === 'struct' ? type.fields : []));
    if (this.isPath || names.some(({ name, type }) => type.kind !== 'padding' && this.hasName(name)))
      return undefined;
    const columns = columnsOf(element);
    const readers = columns.map(plainReaderOf);
    if (readers.includes(undefined)) return undefined;
    return (bytes, at) =>
      columns.some(({ type }, i) => this.hasValue((readers[i] as PlainReader)(bytes, at), type));
  }

  /** There is none where a name matches, or where a value needs the evaluator. */
  sieveFor(element: DataType): Sieve | undefined {
    if (!this.sieves.has(element)) this.sieves.set(element, this.makeSieve(element));
    return this.sieves.get(element);
  }
}
