// What features draw on a document's bytes.
import type { Range } from '../../engine/document/piece';
import type { Tab } from './tab';

/** A rectangle behind some bytes, in both columns. */
export interface Patch extends Range {
  look: Look;
  colour?: number;
  /** Tells apart those of one look that may start together. */
  id?: number;
  /** It may be out of date, and is drawn faintly. */
  isStale?: boolean;
}

/** The ways in which the grid draws a patch, from the back to the front. */
export const LOOKS = [
  'changed',
  'field',
  'padding',
  'bookmark',
  'difference',
  'match',
  'range',
  'highlight',
  'selection',
  'cursor',
  'caret',
] as const;
export type Look = (typeof LOOKS)[number];

/** A mark in the overview's lane. */
export interface Tick {
  start: number;
  end?: number;
  /** The name of a colour in `theme.css`. */
  colour: string;
}

/** Each is a hook, and gives the same array for as long as nothing in it changes. */
export interface Marks {
  /** For the bytes that are on screen, or nearly. */
  usePatches(tab: Tab, range: Range): readonly Patch[] | undefined;
  /** For the whole document. Ticks that are less than `grain` bytes apart may be joined. */
  useTicks?(tab: Tab, grain: number): readonly Tick[] | undefined;
}
