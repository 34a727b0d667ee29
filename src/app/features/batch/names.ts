// The names of a batch's results. Two may come to have one name, and some disks ignore case.
const safe = (path: string): string =>
  path.replace(/[\\\p{Cc}]/gu, '_').replace(/(?<=^|\/)\.\.?(?=\/|$)/g, '_');
const keyOf = (path: string): string => safe(path).toLowerCase();

/**
 * Gives a function that hands out distinct paths. Each of `originals`, and each of their folders, is kept for what had
 * it first, whatever the order of asking. `original` is the path that the asker had.
 */
export function pathGiver(originals: readonly string[]): (wanted: string, original?: string) => string {
  const kept = new Set(originals.map(keyOf));
  const used = new Set(
    [...kept].flatMap((path) => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index))),
  );
  return (wanted, original) => {
    const ownKey = original && keyOf(original);
    const isTaken = (key: string): boolean => used.has(key) || (kept.has(key) && key !== ownKey);
    let path = safe(wanted);
    for (let n = 2; isTaken(keyOf(path)); n++) path = safe(wanted).replace(/(\.[^./]*)?$/, ` ${n}$1`);
    used.add(keyOf(path));
    return path;
  };
}
