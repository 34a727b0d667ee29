// C's types, as the parser builds them.
import type { EncodingName } from '../../values/encodings';
import type { InputError } from '../../values/input-error';
import type { Order } from '../../values/order';
import type { Scale } from '../../values/scale';
import { isFractional } from '../../values/types';
import type { Checksum, Expression, Meaning } from '../model';
import { merged } from './guesses';
import type { Guess } from './token-annotations';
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
  /** What its typedef or its name rests on. */
  guesses?: readonly Guess[];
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
  /** A macro such as `PACKED(2)` is taken to work as `#pragma pack` does. */
  pack?: number;
  align?: number;
  /** GCC's `mode`, which gives an integer this many bytes. */
  mode?: number;
  /** C++'s `no_unique_address`. */
  mayOverlap?: boolean;
  order?: Order;
  /** GCC's byte order, which nested structs do not inherit. */
  ownOrder?: Order;
  encoding?: EncodingName;
  scale?: Scale;
  size?: Expression;
  countedBy?: Expression;
  checksum?: Checksum;
  /** The fields that its range names, and the structs that may have them. */
  checksumNames?: { names: Token[][]; around: Definition[] };
  isHex?: boolean;
  unit?: string;
  /** The last of those that only a field can have. */
  fieldAttribute?: Token;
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
  /** A base class. It lies before the members. */
  isBase?: boolean;
  /** From the start of the struct, where that is fixed. */
  bitOffset?: number;
}

export interface Definition {
  isUnion: boolean;
  tag?: string;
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
  guesses?: readonly Guess[];
  /** In C++, an empty struct takes a byte. */
  isCpp?: boolean;
  /** It is more than a C struct could be, so a derived class may use the padding at its end. */
  isNotPlain?: boolean;
  /** It has a defaulted constructor or the like, on which compilers differ. */
  isPlainInDoubt?: boolean;
  /** The members that are being read are not public. */
  isPrivate?: boolean;
  /** Its qualified name and `::`, which the names declared in it start with. */
  scope?: string;
  size: number;
  /** The size with no padding at the end. */
  dataSize?: number;
  align: number;
  required?: number;
  isVariable?: boolean;
}

export const newDefinition = (isUnion = false): Definition => ({
  isUnion,
  members: [],
  attributes: {},
  state: 'declared',
  size: 0,
  align: 1,
});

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
  /** Made when it is needed, since a suggestion takes a search. */
  fault(): InputError;
}

export type CType = Scalar | CArray | Struct | Opaque;

export function sizesOf(type: CType): Pick<Sized, 'size' | 'align' | 'required' | 'isVariable'> {
  if (type.kind === 'opaque') throw type.fault();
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

/** All that the size and the insides of a type rest on. */
export function guessesOf(type: CType): Guess[] {
  if (type.kind === 'array') return merged(type.guesses, guessesOf(type.element));
  return merged(type.guesses, type.kind === 'struct' ? type.definition.guesses : []);
}

export const isFloat = ({ value }: Scalar): boolean => isFractional(value);

export const hasRoom = ({ at, computed }: Member): boolean => !at && !computed;

/** What a declaration says before its declarators. */
export interface Specifier {
  type: CType;
  attributes: Attributes;
  isTypedef: boolean;
  isStatic: boolean;
}

/** What the specifier holds before the keyword `struct`, `union` or `enum`. */
export interface Leading {
  attributes: Attributes;
  isTypedef: boolean;
}
