// The ways in which a dump can write its words.
import type { ByteList } from '../../values/byte-list';
import { hexDigit } from '../../values/hex';
import { fitsWord, pushWord } from '../words';

export interface Notation {
  kind: 'binary' | 'octal' | 'hex' | 'decimal' | 'C octal' | 'float' | 'character';
  /** Bytes in a word. */
  size: number;
  /** The distances at which od sets such words. */
  pitches: number[];
  /** Appends a word's bytes, most significant first. Appends nothing and gives `false` for anything else. */
  read(word: string, into: ByteList): boolean;
}

const SIZES = [1, 2, 4, 8];
/** In od's output, by size: unsigned and signed. */
const DECIMAL_PITCHES: Record<number, number[]> = { 1: [4, 5], 2: [6, 7], 4: [11, 12], 8: [21] };

export const bareDigits = (word: string): string => (word.length > 2 ? word.replace(/^0x|`/gi, '') : word);

/** A row's last word may be short, where the data ends within it. */
function hex(size: number): Notation {
  return {
    kind: 'hex',
    size,
    pitches: [2 * size + 1],
    read(word, into) {
      const digits = bareDigits(word);
      if (digits.length > 2 * size || digits.length % 2 || !digits) return false;
      const buffer = into.reserve(size);
      for (let i = 0; i < digits.length; i += 2) {
        const byte = (hexDigit(digits.charCodeAt(i)) << 4) | hexDigit(digits.charCodeAt(i + 1));
        if (byte < 0) return false;
        buffer[into.length + i / 2] = byte;
      }
      into.length += digits.length / 2;
      return true;
    },
  };
}

function integer(
  kind: Notation['kind'],
  size: number,
  pitches: number[],
  form: RegExp,
  prefix: string,
): Notation {
  return {
    kind,
    size,
    pitches,
    read(word, into) {
      if (!form.test(word)) return false;
      const value = size < 8 ? Number(prefix + word) : BigInt(prefix + word);
      // xxd -b ends in a short word as hex does.
      const own = kind === 'binary' ? word.length / 8 : size;
      if (fitsWord(value, own)) pushWord(into, value, own, false);
      return fitsWord(value, own);
    },
  };
}

function float(size: number): Notation {
  const view = new DataView(new ArrayBuffer(size));
  return {
    kind: 'float',
    size,
    pitches: [size === 4 ? 16 : 25],
    read(word, into) {
      // A NaN is printed without its bits, so it cannot be read back.
      if (!/^-?(inf|\d+(\.\d+)?(e[+-]\d+)?)$/.test(word)) return false;
      view[size === 4 ? 'setFloat32' : 'setFloat64'](0, Number(word.replace('inf', 'Infinity')));
      into.append(new Uint8Array(view.buffer));
      return true;
    },
  };
}

const CONTROLS =
  'nul soh stx etx eot enq ack bel bs ht nl vt ff cr so si dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc fs gs rs us sp';
const ESCAPED = new Map(
  Object.entries({
    '\\0': 0,
    '\\a': 7,
    '\\b': 8,
    '\\t': 9,
    '\\n': 10,
    '\\v': 11,
    '\\f': 12,
    '\\r': 13,
    '\\\\': 92,
  }),
);
export const NAMED = new Map([
  ...CONTROLS.split(' ').map((name, code) => [name, code] as const),
  ['del', 127],
  ['lf', 10],
]);

/** As `od -c`, `od -a` and `hexdump -c` write a byte. */
export const character: Notation = {
  kind: 'character',
  size: 1,
  pitches: [4],
  read(word, into) {
    const code =
      ESCAPED.get(word) ?? NAMED.get(word) ?? (/^[0-3][0-7]{2}$/.test(word) ? parseInt(word, 8) : undefined);
    if (code !== undefined) into.push(code);
    else if (word.length <= 1) into.append(new TextEncoder().encode(word || ' '));
    // `**` holds the place of a multi-byte character's other bytes.
    return code !== undefined || word.length <= 1 || word === '**';
  },
};

function ofFixedWidth(digits: number): Notation[] {
  const octalDigits = (size: number): number => Math.ceil((8 * size) / 3);
  return [
    ...SIZES.filter((size) => digits === octalDigits(size)).map((size) =>
      integer('octal', size, [digits + 1], new RegExp(`^[0-7]{${digits}}$`), '0o'),
    ),
    ...(digits % 8 === 0 && digits <= 64
      ? [integer('binary', digits / 8, [], new RegExp(`^([01]{8}){1,${digits / 8}}$`), '0b')]
      : []),
    ...(digits % 2 === 0 ? [hex(digits / 2)] : []),
  ];
}

/** The notations that a dump may be in, given the lengths of its words. The likelier come first. */
export function notationsFor(lengths: number[]): Notation[] {
  return [
    ...lengths.flatMap(ofFixedWidth),
    // Only `hexdump -d` pads with zeros.
    ...SIZES.map((size) =>
      integer(
        'decimal',
        size,
        DECIMAL_PITCHES[size] ?? [],
        size === 2 ? /^(0|-?[1-9]\d{0,4}|\d{5})$/ : /^(0|-?[1-9]\d{0,19})$/,
        '',
      ),
    ),
    character,
    ...SIZES.map((size) => integer('C octal', size, [], /^0[0-7]{0,22}$/, '0o')),
    float(4),
    float(8),
  ];
}
