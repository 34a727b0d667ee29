// The one model that every layout language compiles to. It says what is where, and knows no language.
import type { Order } from '../values/order';

export type Constant = bigint | number | boolean | string;
export type UnaryOperator = '-' | '~' | '!';
// biome-ignore format: one row per kind of operator
export type BinaryOperator =
  | '+' | '-' | '*' | '/' | '%'
  | '&' | '|' | '^' | '<<' | '>>'
  | '==' | '!=' | '<' | '<=' | '>' | '>='
  | '&&' | '||';

/** Integers are exact bigints; a `number` is a float. */
export type Expression =
  | { kind: 'constant'; value: Constant }
  /** A field of this struct or of one around it, or one of `_`, `_index`, `_parent`, `_root`, `_left`. */
  | { kind: 'name'; name: string }
  | { kind: 'member'; of: Expression; name: string }
  | { kind: 'element'; of: Expression; index: Expression }
  | { kind: 'unary'; operator: UnaryOperator; of: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: 'choice'; when: Expression; yes: Expression; no: Expression };

export const constant = (value: Constant): Expression => ({ kind: 'constant', value });

/** How an integer is shown, when not as a decimal number. */
export type Meaning = { as: 'bool' } | { as: 'hex' } | { as: 'enum'; names: ReadonlyMap<string, bigint> };

export type Repeat =
  | { by: 'count'; count: Expression }
  /** The element that meets the condition, which sees it as `_`, is the last. */
  | { by: 'condition'; until: Expression }
  /** To the end of the data, or of the nearest field around it that has a `size`. */
  | { by: 'end' };

export type LeafType =
  /** `type` names a row of the table of value types. */
  | { kind: 'number'; type: string; order: Order; meaning?: Meaning }
  /** `width` bits, `shift` up from the lowest of the integer that `size` bytes make in `order`. */
  | {
      kind: 'bits';
      size: number;
      order: Order;
      shift: number;
      width: number;
      signed: boolean;
      meaning?: Meaning;
    }
  /** With `counted`, the first byte says how many of the rest are in use. */
  | { kind: 'bytes'; size: Expression; counted?: boolean }
  | { kind: 'padding'; size: number }
  | { kind: 'computed'; value: Expression };

export interface ArrayType {
  kind: 'array';
  element: DataType;
  /** The element's type, as the source spells it. */
  label: string;
  repeat: Repeat;
  /** The number that the first element is shown with. */
  firstIndex?: number;
}

export interface StructType {
  kind: 'struct';
  fields: Field[];
  /** Exported as a list of its values, not as an object. */
  tuple?: boolean;
}

export type DataType = LeafType | ArrayType | StructType;

export interface Field {
  name: string;
  type: DataType;
  /** The type, as the source spells it. */
  label: string;
  /** The field exists only where this holds. */
  when?: Expression;
  /** Bytes from the start of the struct. With none, the field follows the furthest before it. */
  offset?: number;
  /** Bytes from the start of the layout. Such a field takes no room in its struct. */
  at?: Expression;
  /** The field takes exactly this many bytes, and what is inside it sees no others. */
  size?: Expression;
  /** Its fields or elements stand in its parent. */
  inline?: boolean;
  /** A remark shown beside the field. */
  note?: string;
}

export interface Layout {
  root: StructType;
  /** What was assumed, in a few words: "little-endian, native sizes and padding". */
  summary: string;
}
