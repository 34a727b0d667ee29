// Runs of readable characters.
import { workArea } from '../../kernels/scanning';
import { readUtf8 } from '../../values/character';
import { type Finder, MAX_MATCH, type Query } from './query';

const isPlain = (code: number): boolean => (code >= 32 && code < 127) || code === 9;
const isReadable = (code: number): boolean => /[^\p{C}\p{Zl}\p{Zp}]/u.test(String.fromCodePoint(code));
const isGreekOrCyrillic = (code: number): boolean =>
  (code >= 0x386 && code <= 0x3ce) || (code >= 0x410 && code <= 0x45f);
const isAccented = (code: number): boolean =>
  (code >= 0xa0 && code < 0x180) || (code >= 0x2010 && code <= 0x2026);

/** 0 for what is no letter. */
const alphabetOf = (code: number): number =>
  code >= 0x386 && code < 0x460 ? code >> 8 : Number((code | 32) >= 97 && (code | 32) <= 122);

export const decodeString = (bytes: Uint8Array, kind: string): string =>
  new TextDecoder(kind === 'ASCII' ? 'UTF-8' : kind).decode(bytes);

export function stringFinder({ strings, least, text, matchCase }: Query): Finder {
  const wants = (kind: Query['strings']): boolean => strings === 'all' || strings === kind;
  const [utf8, little, big] = [wants('UTF-8'), wants('UTF-16LE'), wants('UTF-16BE')];
  const narrow = utf8 || wants('ASCII');
  const folded = (some: string): string => (matchCase ? some : some.toLowerCase());
  const filter = folded(text);
  /** Of the run that was last measured. */
  let chars = 0;
  let merit = 0;

  function narrowEnd(start: number, end: number): number {
    let at = start;
    for (chars = 0; at < end; chars++) {
      const byte = workArea[at] as number;
      if (isPlain(byte)) {
        at++;
        continue;
      }
      const goesOn = utf8 && byte >= 0xc2 && ((workArea[at + 1] as number) & 0xc0) === 0x80;
      const found = goesOn ? readUtf8(workArea, at) : undefined;
      if (!found || at + found.size > end || !isReadable(found.code)) break;
      at += found.size;
    }
    return at;
  }

  /**
   * Nearly any two bytes are some character, so only the alphabets whose high byte is small count.
   * A run's merit is its length, less two characters for each change of alphabet within a word: that is what text
   * looks like when it is read in the wrong order.
   */
  function wideLength(start: number, end: number, high: 0 | 1): number {
    let [at, accented, alphabet, changes] = [start, 0, 0, 0];
    for (; at + 2 <= end; at += 2) {
      const code = (workArea[at + high] as number) * 256 + (workArea[at + 1 - high] as number);
      const before = alphabet;
      alphabet = alphabetOf(code);
      if (isPlain(code) || isGreekOrCyrillic(code)) {
        if (before && alphabet && before !== alphabet) changes++;
        continue;
      }
      // Tables of small numbers read as accented letters, so those must be few, and only the commonest come first.
      if (!isAccented(code) || 4 * accented++ > at - start || (at === start && (code < 0xc0 || code > 0xfe)))
        break;
    }
    merit = at - start - 4 * changes;
    return at - start >= 2 * least ? at - start : 0;
  }

  return {
    ahead: MAX_MATCH,
    behind: 1,
    find({ length, from, stop, phase }, hit) {
      function take(at: number, size: number, kind: string): number {
        if (!filter || folded(decodeString(workArea.subarray(at, at + size), kind)).includes(filter))
          hit(at, size, { tag: kind });
        return size;
      }
      function takeWide(at: number): number {
        const asLittle = little ? wideLength(at, length, 1) : 0;
        const littleMerit = merit;
        const asBig = big ? wideLength(at, length, 0) : 0;
        if (!asLittle && !asBig) return 0;
        const isLittle = !asBig || (asLittle > 0 && littleMerit >= merit);
        const [size, own] = isLittle ? [asLittle, littleMerit] : [asBig, merit];
        // Wide text reads as the other order from its second byte. The one of more merit wins, and then the aligned one.
        const hasRival = (isLittle ? big : little) && wideLength(at + 1, length, isLittle ? 0 : 1) > 0;
        if (hasRival && (merit > own || (merit === own && (phase + at) % 2))) return 0;
        return take(at, size, isLittle ? 'UTF-16LE' : 'UTF-16BE');
      }
      for (let at = from; at < stop; ) {
        const size = narrow ? narrowEnd(at, length) - at : 0;
        const isSmall = (workArea[at] as number) <= 4 || (workArea[at + 1] as number) <= 4;
        const wide = isSmall && (little || big) ? takeWide(at) : 0;
        if (wide) at += wide;
        else if (size && chars >= least) at += take(at, size, size === chars ? 'ASCII' : 'UTF-8');
        else at += Math.max(1, size - 1);
      }
    },
  };
}
