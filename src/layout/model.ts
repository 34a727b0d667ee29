// The one model that every layout language compiles to. It says what is where, and knows no language.
import type { EncodingName } from '../values/encodings';
import type { Fault } from '../values/input-error';
import type { Order } from '../values/order';
import type { Scale } from '../values/scale';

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

/** What a stored number stands for, when not for itself. */
export type Meaning =
  | { as: 'bool' }
  | { as: 'hex' }
  | { as: 'enum'; names: ReadonlyMap<string, bigint> }
  | ({ as: 'scaled' } & Scale);

/** Its size is `size`; with none, what `prefix` says; with neither, it reaches past `terminator`. */
export interface BytesType {
  kind: 'bytes';
  size?: Expression;
  /** An integer before the value, which counts its `unit`s of bytes. */
  prefix?: { size: number; order: Order; unit: number };
  /** Ends the value, where it starts at a multiple of its own length. */
  terminator?: { bytes: readonly number[] };
  /** Makes it text. `char` is UTF-8, or where the bytes are not that, Latin-1. */
  encoding?: EncodingName | 'char';
}

export type Repeat =
  | { by: 'count'; count: Expression }
  /** The element that meets the condition, which sees it as `_`, is the last. */
  | { by: 'condition'; until: Expression }
  /** To the end of the data, or of the nearest field around it that has a `size`. */
  | { by: 'end' };

export type LeafType =
  /** `type` names a row of the table of value types. `spare` bytes follow it, as in a `long double`. */
  | { kind: 'number'; type: string; order: Order; meaning?: Meaning; spare?: number }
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
  | BytesType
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
  name?: string;
  fields: Field[];
  /** Its fields are readings of the same bytes. */
  union?: boolean;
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
  /** The value that it should have. Another is shown all the same, and marked. */
  expected?: Expression;
  /** A remark shown beside the field. */
  note?: string;
}

export interface Layout {
  root: StructType;
  /** What was assumed, in a few words: "little-endian, native sizes and padding". */
  summary: string;
  /** That of the fields that do not say their own. */
  order: 'little' | 'big';
  /** The structs that could be the root, and the names of types, for completion. */
  roots?: string[];
  typeNames?: string[];
  /** Faults in parts of the source that the root does not need. */
  warnings?: Fault[];
  /** Where the root's braces stand in the source. */
  body?: [open: number, close: number];
}
