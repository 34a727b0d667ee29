import type { Guess } from '../analysis/guess';
import type { ArrayGuess } from '../api';

/** A guess as the command and the library give it. `from` is the offset of the bytes that were searched. */
export function rowOfGuess(guess: Guess, from: number): ArrayGuess {
  const { type, order, skip, end, count, channels, reason, first } = guess;
  return { type, order, start: from + skip, end: from + end, count, channels, reason, first };
}
