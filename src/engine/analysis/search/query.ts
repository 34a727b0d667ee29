import type { TextEncoding, TextTable } from '../../values/encodings';
import type { Order } from '../../values/order';
import type { CharacterForm } from './character-forms';

export const SEARCH_KINDS = ['Hex', 'Text', 'Regex', 'Number', 'Strings', 'Relative'] as const;
export const STRING_KINDS = ['ASCII', 'UTF-8', 'UTF-16LE', 'UTF-16BE'] as const;

export interface Query {
  kind: (typeof SEARCH_KINDS)[number];
  /** For strings, what they must contain. */
  text: string;
  encoding: TextEncoding;
  matchCase: boolean;
  type: string;
  order: Order | 'any';
  /** Matches start at addresses that are multiples of this. */
  align: number;
  /** Which strings, and their least number of characters. */
  strings: (typeof STRING_KINDS)[number] | 'all' | TextTable;
  least: number;
  /** For a relative search, if only one form is wanted. */
  characters?: CharacterForm | 'any';
}

export const DEFAULT_QUERY: Query = {
  kind: 'Hex',
  text: '',
  encoding: 'UTF-8',
  matchCase: false,
  type: 'u32',
  order: 'any',
  align: 1,
  strings: 'all',
  least: 4,
};

/** The bytes of a pattern, and those that an expression or a string is sure to see from where it starts. */
export const MAX_MATCH = 1 << 16;
/** Ends the message about a pattern that was meant as words. The command and the library put their own way in its place. */
export const SEARCH_AS_TEXT = 'search as text';
export const MAX_LEAST = 1000;
export const MAX_ALIGN = 1 << 20;

/** What a finder knows of a match, beyond its place. */
export interface Details {
  /** What the list shows beside it: a number's order, or a string's encoding. */
  tag?: string;
  /** The text of a table's entry of which the match takes only a part. */
  partOf?: string;
  /** Every order that a number matches in. */
  orders?: readonly Order[];
  /** The bytes of an expression's group. */
  group?(number: number): Uint8Array;
}

export type Hit = (at: number, length: number, details?: Details) => void;

/** The ends of a window past which its segment goes on. */
export interface OpenEnds {
  start: boolean;
  end: boolean;
}

/** Where to look, in the kernels' work area. */
export interface Window {
  /** How many bytes are there. */
  length: number;
  /** Matches start in [from, stop). */
  from: number;
  stop: number;
  /** The address of the first byte, modulo a multiple of the alignment and of 2. */
  phase: number;
  open: OpenEnds;
}

export interface Finder {
  /** How many bytes it needs from the start of a match, and before it. */
  ahead: number;
  behind: number;
  /** Its matches may overlap. */
  overlaps?: boolean;
  /** Calls `hit` in order of address, and `onCut` if bytes outside the window might have changed what it found. */
  find(window: Window, hit: Hit, onCut?: () => void): void;
}
