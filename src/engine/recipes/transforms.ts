// The table of transforms: what each asks for, and what it makes of the answers.

import type { Wrapping } from '../analysis/deflating';
import type { Derivation } from '../analysis/deriving';
import { DEFAULT_ARRAY } from '../analysis/numbers/default-array';
import { evaluate, evaluateCount } from '../document/arithmetic';
import { MAX_KEY, type Transform } from '../document/transforms';
import { readHex } from '../formats/pasted/hex';
import { parseByteString } from '../values/escapes';
import { attempt, type Fault, InputError, quote } from '../values/input-error';
import { ORDERS, type Order } from '../values/order';
import { formatCount } from '../values/quantity';
import { NUMBER_TYPES } from '../values/types';

/** A text field with its first text, or a choice. */
export interface Question {
  label: string;
  initial: string;
  hint?: string;
  options?: readonly string[];
  /** It is asked only while the question with this label has this answer. */
  onlyIf?: [label: string, answer: string];
}

export interface TransformRow<Made = Transform | Derivation> {
  questions: Question[];
  /** It takes a second document. */
  takesOther?: boolean;
  /** `answer` reads a question's text, and places a fault at that question. */
  make(answer: <T>(label: string, read: (text: string) => T) => T): Made;
}

export interface Answered<Made> {
  made?: Made;
  fault?: Fault;
  /** The label of the question that the fault is in. */
  blamed: string;
}

export function answered<Made>(
  row: TransformRow<Made>,
  answers: Readonly<Record<string, string>>,
): Answered<Made> {
  let blamed = '';
  const { value: made, fault } = attempt(() =>
    row.make((label, read) => {
      const { initial = '', options } = row.questions.find((question) => question.label === label) ?? {};
      const text = answers[label] ?? initial;
      blamed = label;
      if (options && !options.includes(text)) throw new InputError(`${label} cannot be ${quote(text)}.`);
      return read(text);
    }),
  );
  return { made, fault, blamed };
}

export const choice = (label: string, options: readonly string[], initial = options[0] ?? ''): Question => ({
  label,
  options,
  initial,
});
const WORD = [choice('Word size', ['1', '2', '3', '4', '8', '16']), choice('Byte order', ['little', 'big'])];
const wordOf = (answer: Parameters<TransformRow['make']>[0]) => ({
  word: answer('Word size', Number),
  little: answer('Byte order', (text) => text === 'little'),
});

function readKey(text: string): Uint8Array {
  const key = /^b?(['"]).*\1$/s.test(text) ? parseByteString(text.replace(/^b?/, 'b')) : readHex(text).bytes;
  if (key.length === 0 || key.length > MAX_KEY)
    throw new InputError(`A key must have 1 to ${formatCount(MAX_KEY)} bytes.`);
  return key;
}

const keyed = (operation: 'xor' | 'and' | 'or'): TransformRow => ({
  questions: [{ label: 'Key', initial: 'FF', hint: 'Hex, or "text" in quotes. It repeats.' }],
  make: (answer) => ({ kind: 'key', operation, key: answer('Key', readKey) }),
});

function readWordValue(text: string, word: number): bigint {
  const [value, most] = [evaluate(text), 256n ** BigInt(word) - 1n];
  if (value > most || value < -most)
    throw new InputError(`In words of this size, that is ${-most} to ${most}.`);
  return value;
}

const adding = (sign: bigint): TransformRow => ({
  questions: [{ label: 'Amount', initial: '1', hint: 'The result wraps around on overflow.' }, ...WORD],
  make(answer) {
    const { word, little } = wordOf(answer);
    return {
      kind: 'arithmetic',
      operation: 'add',
      word,
      little,
      amount: sign * answer('Amount', (text) => readWordValue(text, word)),
    };
  },
});

const shifting = (
  operation: 'left' | 'right' | 'signedRight' | 'rotate',
  isBackwards = false,
): TransformRow => ({
  questions: [{ label: 'Bits', initial: '1' }, ...WORD],
  make(answer) {
    const { word, little } = wordOf(answer);
    const bits = answer('Bits', (text) => evaluateCount(text, 'The number of bits', 1, 8 * word - 1));
    return {
      kind: 'arithmetic',
      operation,
      word,
      little,
      amount: BigInt(isBackwards ? 8 * word - bits : bits),
    };
  },
});

const asOrder = (text: string): Order => text as Order;
const count =
  (what: string, least: number, most: number) =>
  (text: string): number =>
    evaluateCount(text, what, least, most);

export const TRANSFORMS = {
  XOR: keyed('xor'),
  AND: keyed('and'),
  OR: keyed('or'),
  NOT: { questions: [], make: () => ({ kind: 'key', operation: 'xor', key: Uint8Array.of(255) }) },
  Add: adding(1n),
  Subtract: adding(-1n),
  'Shift left': shifting('left'),
  'Shift right': shifting('right'),
  'Shift right, keeping the sign': shifting('signedRight'),
  'Rotate left': shifting('rotate'),
  'Rotate right': shifting('rotate', true),
  'Fill with random bytes': {
    questions: [],
    make: () => ({
      kind: 'random',
      seed: [...crypto.getRandomValues(new Int32Array(2))] as [number, number],
    }),
  },
  'Fill with a counter': {
    questions: [{ label: 'First', initial: '0' }, { label: 'Step', initial: '1' }, ...WORD],
    make(answer) {
      const { word, little } = wordOf(answer);
      const read = (text: string): bigint => readWordValue(text, word);
      return { kind: 'counter', word, little, first: answer('First', read), step: answer('Step', read) };
    },
  },
  'Extract a bit plane': {
    questions: [
      { label: 'Bit', initial: '0', hint: '0 is the lowest.' },
      choice('The first bit goes', ['highest', 'lowest']),
    ],
    make: (answer) => ({
      kind: 'bitPlane',
      bit: answer('Bit', count('The bit', 0, 7)),
      isFirstHighest: answer('The first bit goes', (text) => text === 'highest'),
    }),
  },
  'Take every nth byte': {
    questions: [
      { label: 'Every', initial: '2' },
      { label: 'From offset', initial: '0' },
      { label: 'Take', initial: '1', hint: 'bytes each time' },
    ],
    make(answer) {
      const period = answer('Every', count('The period', 1, 2 ** 40));
      return {
        kind: 'every',
        period,
        start: answer('From offset', count('The offset', 0, 2 ** 50)),
        size: answer('Take', count('The number of bytes', 1, period)),
      };
    },
  },
  'Interleave with another document': {
    takesOther: true,
    questions: [{ label: 'Take', initial: '1', hint: 'bytes from each in turn' }],
    make: (answer) => ({
      kind: 'interleave',
      size: answer('Take', count('The number of bytes', 1, 1 << 20)),
    }),
  },
  'Convert to another type': {
    questions: [
      choice('From', NUMBER_TYPES, 'i16'),
      choice('In order', ORDERS),
      choice('To', NUMBER_TYPES, 'f32'),
      choice('To order', ORDERS),
      choice('Fractions', ['are refused', 'are rounded']),
    ],
    make: (answer) => ({
      kind: 'convert',
      from: { ...DEFAULT_ARRAY, type: answer('From', String), order: answer('In order', asOrder) },
      type: answer('To', String),
      order: answer('To order', asOrder),
      rounds: answer('Fractions', (text) => text === 'are rounded'),
    }),
  },
  Inflate: {
    questions: [choice('Wrapping', ['as found', 'raw', 'zlib', 'gzip'])],
    make: (answer) => ({
      kind: 'inflate',
      wrapping: answer('Wrapping', (text) => (text === 'as found' ? undefined : (text as Wrapping))),
    }),
  },
  Deflate: {
    questions: [choice('Wrapping', ['zlib', 'gzip', 'raw'])],
    make: (answer) => ({ kind: 'deflate', wrapping: answer('Wrapping', (text) => text as Wrapping) }),
  },
} satisfies Record<string, TransformRow>;

export type TransformName = keyof typeof TRANSFORMS;

export const isInPlace = (made: Transform | Derivation): made is Transform =>
  ['key', 'arithmetic', 'counter', 'random'].includes(made.kind);
