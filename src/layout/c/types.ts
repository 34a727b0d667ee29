// C's types, as the parser builds them.
import type { EncodingName } from '../../values/encodings';
import type { InputError } from '../../values/input-error';
import type { Order } from '../../values/order';
import type { Scale } from '../../values/scale';
import type { Expression, Meaning } from '../model';
import type { Token } from './tokens';

interface Sized {
  /** As the source spells it. */
  label: string;
  /** What `sizeof` gives. */
  size: number;
  align: number;
  /** What an attribute asked for, which Microsoft's compiler keeps under any packing. */
  required?: number;
  /** The size depends on the data, so no compiler could lay it out. */
  isVariable?: boolean;
  order?: Order;
}

export interface Scalar extends Sized {
  kind: 'scalar';
  /** Names a value type. It may be shorter than `size`, as x87's is. */
  value: string;
  meaning?: Meaning;
  /** An array of it is text. */
  isCharacter?: boolean;
}

export interface CArray extends Sized {
  kind: 'array';
  element: CType;
  length:
    | { by: 'count'; count: Expression }
    | { by: 'condition'; until: Expression }
    | { by: 'end' | 'terminator' }
    | { by: 'prefix'; type: Scalar };
}

export interface Attributes {
  packed?: boolean;
  /** Written `__packed`, which counts before the word `struct` too. */
  packedAnywhere?: boolean;
  align?: number;
  order?: Order;
  /** GCC's byte order, which nested structs do not inherit. */
  ownOrder?: Order;
  encoding?: EncodingName;
  scale?: Scale;
  size?: Expression;
  countedBy?: Expression;
}

export interface Member {
  /** Empty for an anonymous struct, a branch, an unnamed bit field and padding. */
  name: string;
  token: Token;
  type: CType;
  attributes: Attributes;
  width?: number;
  when?: Expression;
  at?: Expression;
  expected?: Expression;
  computed?: Expression;
  isPadding?: boolean;
  /** From the start of the struct, where that is fixed. */
  bitOffset?: number;
}

export interface Definition {
  isUnion: boolean;
  members: Member[];
  attributes: Attributes;
  /** The `#pragma pack` in force. */
  pack?: number;
  state: 'declared' | 'open' | 'done';
  /** Where the braces stand. */
  body?: [open: number, close: number];
  /** Why it could not be read. It is thrown where the struct is used. */
  fault?: InputError;
  /** It ends in an array with no length. */
  isFlexible?: boolean;
  size: number;
  align: number;
  required?: number;
  isVariable?: boolean;
}

/** A use of a struct or union. A typedef may be made before the definition, so the sizes are read from that. */
export interface Struct extends Partial<Sized> {
  kind: 'struct';
  label: string;
  definition: Definition;
}

/** `void`, a function or an unknown name: only a pointer to it has a size. */
export interface Opaque extends Partial<Sized> {
  kind: 'opaque';
  label: string;
  fault: InputError;
}

export type CType = Scalar | CArray | Struct | Opaque;

export function sizesOf(type: CType): Pick<Sized, 'size' | 'align' | 'required' | 'isVariable'> {
  if (type.kind === 'opaque') throw type.fault;
  if (type.kind !== 'struct') return type;
  const { size, align, required, isVariable, state, fault } = type.definition;
  if (fault) throw fault;
  return {
    size,
    align: type.align ?? align,
    required: Math.max(type.required ?? 0, required ?? 0),
    isVariable: isVariable || state === 'open',
  };
}

export const isFloat = ({ value }: Scalar): boolean => value.includes('f');

export const hasRoom = ({ at, computed }: Member): boolean => !at && !computed;
