import { quote } from '../values/input-error';

const MAX_COMPARED = 64;

/** Edits between two words, with two neighbours exchanged counting as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  const cell = (i: number, j: number): number => rows[i]?.[j] ?? Number.POSITIVE_INFINITY;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const exchanged =
        a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? cell(i - 2, j - 2) + 1 : Number.POSITIVE_INFINITY;
      row.push(
        Math.min(
          cell(i - 1, j) + 1,
          cell(i, j - 1) + 1,
          cell(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]),
          exchanged,
        ),
      );
    }
  }
  return cell(a.length, b.length);
}

/** A sentence to add to a message, with a space before it; empty where no name is near. */
export function didYouMean(word: string, names: () => Iterable<string>): string {
  let best: [name: string, distance: number] = ['', Math.max(2, Math.ceil(word.length / 3) + 0.5)];
  for (const name of word.length > MAX_COMPARED ? [] : names()) {
    if (name === word || Math.abs(name.length - word.length) >= best[1]) continue;
    const apart = distance(word.toLowerCase(), name.toLowerCase());
    if (apart < best[1] && apart < word.length) best = [name, apart];
  }
  return best[0] && ` Did you mean ${quote(best[0])}?`;
}
