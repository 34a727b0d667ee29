// The one model that every layout language compiles to. It says what is where, and knows no language.
import type { EncodingName } from '../values/encodings';
import type { Fault } from '../values/input-error';
import type { Order } from '../values/order';
import type { Scale } from '../values/scale';
import type { HeaderContents } from './c/contents';

export type Constant = bigint | number | boolean | string | Uint8Array;
export type UnaryOperator = '-' | '~' | '!';
// biome-ignore format: one row per kind of operator
export type BinaryOperator =
  | '+' | '-' | '*' | '/' | '%'
  | '&' | '|' | '^' | '<<' | '>>'
  | '==' | '!=' | '<' | '<=' | '>' | '>='
  | '&&' | '||';

/** `functions.ts` has them. */
export type FunctionName =
  'divide' | 'modulo' | 'list' | 'join' | 'tag' | 'fail' | 'to_s' | 'to_i' | 'substring' | 'looks_utf8';

/** Integers are exact bigints; a `number` is a float. */
export type Expression =
  | { kind: 'constant'; value: Constant }
  /** A field of this struct or of one around it, or one of `_`, `_index`, `_parent`, `_root`, `_left`. */
  | { kind: 'name'; name: string }
  | { kind: 'member'; of: Expression; name: string }
  | { kind: 'element'; of: Expression; index: Expression }
  | { kind: 'unary'; operator: UnaryOperator; of: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: 'choice'; when: Expression; yes: Expression; no: Expression }
  | { kind: 'call'; name: FunctionName; args: Expression[]; meaning?: Meaning }
  /** The size of a type that has a fixed one, in units of this many bits. */
  | { kind: 'size'; of: DataType; unit: 1 | 8 };

export const constant = (value: Constant): Expression => ({ kind: 'constant', value });

/** What a stored number stands for, when not for itself. */
export type Meaning =
  | { as: 'bool' }
  | { as: 'hex' }
  /** With `isTyped`, a value keeps its names wherever an expression passes it on. */
  | { as: 'enum'; names: ReadonlyMap<string, bigint>; isTyped?: boolean }
  | ({ as: 'scaled' } & Scale);

/** Its size is `size`; with none, what `prefix` says; with neither, it reaches past `terminator`. */
export interface BytesType {
  kind: 'bytes';
  size?: Expression;
  /** An integer before the value, which counts its `unit`s of bytes. */
  prefix?: { size: number; order: Order; unit: number };
  /** Ends the value, where it starts at a multiple of its own length. */
  terminator?: {
    bytes: readonly number[];
    /** It is part of the value; it is left for the next field; the end of the data will do in its place. */
    isIncluded?: boolean;
    isLeft?: boolean;
    isOptional?: boolean;
  };
  /** Bytes of this value at the end are not part of it. */
  pad?: number;
  /** Raw bytes are shown and typed as hex, not as a literal. */
  isHex?: boolean;
  /** Turns the stored bytes into the value's. `by` is the key, or the bits to rotate left. */
  process?: { kind: 'zlib' } | { kind: 'xor' | 'rotate'; by: Expression };
  /** It ends with the raw deflate stream that it starts with. `size` holds only where that end is not found. */
  isDeflate?: boolean;
  /** The encoding is a guess, and this is the other one that the text may be in. */
  otherEncoding?: EncodingName;
  /** An encoding that the table lacks and the platform knows. It is read in place of `encoding`. */
  foreign?: string;
  /** Makes it text. `char` is UTF-8, or where the bytes are not that, Latin-1. */
  encoding?: EncodingName | 'char';
}

export type Repeat =
  | { by: 'count'; count: Expression }
  /**
   * The element that meets the condition, which sees it as `_`, is the last. Where each element leads to the next,
   * `chain` gives its offset, and one that comes twice is a loop.
   */
  | { by: 'condition'; until: Expression; chain?: Expression }
  /** To the end of the data, or of the nearest field around it that has a `size`. With `isExact`, bytes left over are a fault. */
  | { by: 'end'; isExact?: boolean };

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
  | { kind: 'computed'; value: Expression; meaning?: Meaning }
  /** The next `width` bits, wherever in a byte they start. Once placed, it is `bits`. */
  | { kind: 'run'; width: number; order: 'little' | 'big'; meaning?: Meaning }
  /** Once placed, it is the field that the value picks, by `keyOf`; or none. */
  | { kind: 'switch'; on: Expression; cases: ReadonlyMap<unknown, Field>; otherwise?: Field };

export interface ArrayType {
  kind: 'array';
  element: DataType;
  /** The element's type, as the source spells it. */
  label: string;
  repeat: Repeat;
  /** What else holds for each element. */
  each?: Partial<Field>;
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
  /** It is one complex number, whose fields are `real` and `imag`. */
  isComplex?: boolean;
  /**
   * The file that defines it. A struct that has one sees its own members only, and reaches others through `_parent` and
   * `_root`, which is the outermost struct of that file. `_io` is the stream that it lies in.
   */
  unit?: string;
  parameters?: string[];
  /** What `_is_le` is, here and in the structs within. */
  isLittle?: Expression;
  /** Some lazy field depends on how far its stream has been read. */
  readsPosition?: boolean;
  /** Stands for it in the tree. */
  summary?: Expression;
}

export type DataType = LeafType | ArrayType | StructType;

/** A field should hold the checksum of a range, in which its own bits count as zeros. */
export interface Checksum {
  /** A name from the table of checksums. */
  algorithm: string;
  range: /** From the start of its struct, up to itself. */
    | { by: 'start' }
    /** From one field through another. Each is a name, and those of members within it. */
    | { by: 'span'; first: string[]; last: string[] }
    /** Those of these fields that exist. */
    | { by: 'fields'; names: string[] }
    /** From the start of the layout. With no length, to the end. */
    | { by: 'offset'; offset: Expression; length?: Expression };
}

export const NOTHING_BEFORE =
  'Nothing comes before this checksum in its struct, so it would cover no bytes. Give it a range, as in [[checksum("CRC-32", first, last)]].';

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
  /** With this, `at` counts from the start of that stream. */
  stream?: Expression;
  /** It is placed when it is asked for, before or after the others, and takes no room. */
  isLazy?: boolean;
  /** It may start within a byte. */
  isPacked?: boolean;
  /** A struct lies in the value of these bytes, which is a stream of its own. */
  window?: BytesType;
  /** A struct's parameters, and its `_parent` where that is not the struct around it. */
  args?: Expression[];
  parent?: Expression;
  /** The field takes exactly this many bytes, and what is inside it sees no others. */
  size?: Expression;
  /** Its fields or elements stand in its parent. */
  inline?: boolean;
  /** The value that it should have. Another is shown all the same, and marked. */
  expected?: Expression;
  /** Conditions on the value, which is `_`. Data that fails one is not of this format. */
  checks?: { holds: Expression; rule: string; wanted?: Expression }[];
  checksum?: Checksum;
  /** Shown after its value, or after those of its elements. */
  unit?: string;
  /** Its bytes are an array, which the number view can show. */
  numbers?: Partial<Record<'type' | 'order' | 'channels', Expression>>;
  help?: string;
  /** It serves other fields, and has no row in the tree. */
  isHidden?: boolean;
  /** A remark shown beside the field. */
  note?: string;
}

export interface Layout {
  root: StructType;
  /** What was assumed, in a few words: "little-endian, native sizes and padding". */
  summary: string;
  /** That of the fields that do not say their own. */
  order: 'little' | 'big';
  /** For completion. */
  typeNames?: string[];
  /** Faults in parts of the source that the root does not need, and the guesses that the root rests on. */
  warnings?: Fault[];
  /** For C: every struct and switch. */
  contents?: HeaderContents;
  /** Where the root's braces stand in the source. */
  body?: [open: number, close: number];
}
