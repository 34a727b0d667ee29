// A header that comes without its includes leaves things open. What is then assumed is a guess.
//
// A guess rides on the tokens that it concerns. Whatever a statement declares takes the guesses of that statement's
// tokens, and hands them to the tokens that use it. So each struct ends up with all that its layout rests on.
import type { Guess } from './token-annotations';
import { located, type Token } from './tokens';

export const guessAt = (token: Token, message: string, more?: Partial<Guess>): Guess => ({
  message: located(token, message),
  at: token.at,
  length: token.length || 1,
  ...more,
});

/** Keeps the first of those that say the same. */
export function merged(...lists: (readonly Guess[] | undefined)[]): Guess[] {
  const byMessage = new Map<string, Guess>();
  for (const guess of lists.flatMap((list) => list ?? []))
    if (!byMessage.has(guess.message)) byMessage.set(guess.message, guess);
  return [...byMessage.values()];
}

export function addGuesses(token: Token, guesses: readonly Guess[] | undefined): void {
  if (guesses?.length) token.guesses = [...new Set([...(token.guesses ?? []), ...guesses])];
}

export const addGuess = (token: Token, message: string): void => addGuesses(token, [guessAt(token, message)]);

/** Those of a declaration's tokens. */
export function guessesIn(tokens: readonly Token[]): Guess[] {
  const all = tokens.flatMap(({ guesses = [] }, i) => guesses.filter(({ isEdge }) => i > 0 || !isEdge));
  return merged(all).map((guess) => (guess.isEdge ? { ...guess, isEdge: false } : guess));
}
