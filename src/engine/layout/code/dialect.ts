// What differs between the readers in Python and in TypeScript.
import type { EncodingName } from '../../values/encodings';
import type {
  BinaryOperator,
  Constant,
  DataType,
  Field,
  LeafType,
  Meaning,
  StructType,
  UnaryOperator,
} from '../model';

/** `mixed` is an integer or a float, as the data decides. */
export type Kind = 'integer' | 'float' | 'mixed' | 'text' | 'boolean';
export type Enum = Extract<Meaning, { as: 'enum' }>;

/** Code for a value, and what that is. A struct or an array has each type that it may have. */
export interface Term {
  code: string;
  is: Kind | DataType[];
}

export interface Dialect {
  name: string;
  /** Names that a struct cannot have, since its function would replace one that the reader has anyway. */
  reserved: readonly string[];
  constant(value: Constant): string;
  unary(operator: UnaryOperator, of: Term): string;
  /** With `isFloat`, the operands are taken as floats. */
  binary(operator: BinaryOperator, left: Term, right: Term, isFloat: boolean): string;
  truth(term: Term): string;
  choice(when: Term, yes: string, no: string): string;
  /** A stored integer, as one that arithmetic is exact on; and the way back, for a size or an index. */
  integer(code: string): string;
  count(term: Term): string;
  /** A bool as an integer. */
  flag(code: string): string;
  member(of: string, name: string): string;
  /** Of an array or of text. */
  length(of: string, isText: boolean): string;
  /** `each` sees an element as `item`. */
  extreme(name: 'min' | 'max', of: string, each: string): string;
  lambda(parameter: string, body: string): string;
  /** Reads a leaf with no regard to its meaning. `size` is that of bytes or text. */
  leaf(type: LeafType, size: string | undefined, codePage: (encoding: EncodingName) => string): string;
  meant(code: string, type: LeafType, meaning: Meaning, table: string): string;
  store(field: Field, isTuple: boolean, code: string): string;
  statement(code: string): string;
  declare(name: string, code: string): string;
  greater(a: string, b: string): string;
  when(condition: Term, body: string[]): string[];
  /** With `isTracked`, the cursor keeps the struct among those that are open. */
  function(name: string, type: StructType, body: string[], isTracked: boolean): string;
  table(name: string, meaning: Enum): string;
  text(name: string, literal: string): string;
}
