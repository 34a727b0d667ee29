// What a token carries besides its text and its place: the guesses that it rests on, or a pragma.

/** Something that had to be assumed. `guesses.ts` says how it reaches the structs that rest on it. */
export interface Guess {
  message: string;
  at: number;
  length: number;
  /** The switches that would settle it. */
  switches?: readonly string[];
  /** It marks where an #if starts, which matters only in the middle of a declaration. */
  isEdge?: boolean;
}

export interface Packing {
  is: 'pack';
  action: 'push' | 'pop' | 'set';
  label?: string;
  /** With `set`, none means no packing. */
  pack?: number;
  /** No pragma says so: it is taken from a name. */
  isGuessed?: boolean;
  guesses?: readonly Guess[];
}

export type Pragma =
  | Packing
  | { is: 'endian'; order: 'little' | 'big' }
  /** From here on, structs may be packed in a way that is not known. With no guesses, that ends. */
  | { is: 'doubt'; guesses: readonly Guess[] }
  /** Such as an #error. Every struct after it gets the message as a warning. */
  | { is: 'stop'; message: string }
  | { is: 'missing include'; name: string }
  | { is: 'fault'; message: string };
