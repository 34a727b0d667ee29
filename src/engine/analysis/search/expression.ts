// Regular expressions over bytes, run by the browser's own engine on a character a byte.
import { workArea } from '../../kernels/scanning';
import { rewrite } from './edges';
import { type Finder, MAX_MATCH, type OpenEnds, type Query } from './query';
import { CODES, type Translated, translate } from './syntax';

const BEHIND = 1024;

/** Gives the first match that starts at `at` or later. */
type Matcher = (chars: string, at: number) => RegExpExecArray | null;

function matcherOf(source: string, guard: string, flags: string): Matcher {
  const [here, later] = [new RegExp(source, `y${flags}`), new RegExp(guard + source, `g${flags}`)];
  return (chars, at) => {
    here.lastIndex = later.lastIndex = at;
    return (guard && here.exec(chars)) || later.exec(chars);
  };
}

interface Compiled {
  sure: Matcher;
  /** Absent where no bytes outside the window can matter. */
  possible?: Matcher;
  hasReferences: boolean;
}

function compile({ source, flags }: Translated, open: OpenEnds): Compiled {
  const { sure, possible, guard, hasReferences } = rewrite(source, open);
  // Only repeating or looking behind takes an expression as far as the window's ends.
  const mayDiffer = possible !== sure && /[*+{]|\(\?</.test(source);
  return {
    sure: matcherOf(sure, guard, flags),
    possible: mayDiffer ? matcherOf(possible, guard, flags) : undefined,
    hasReferences,
  };
}

const decoder = new TextDecoder('utf-16le');
const bytesOf = (text = ''): Uint8Array => Uint8Array.from(text, (char) => char.charCodeAt(0) & 255);
let wide: Uint16Array | undefined;

export function expressionFinder({ text, matchCase, align }: Query): Finder {
  const translated = translate(text, matchCase);
  const compiled: Compiled[] = [];
  return {
    ahead: MAX_MATCH,
    behind: BEHIND,
    find({ length, from, stop, phase, open }, hit, onCut) {
      const key = 2 * Number(open.start) + Number(open.end);
      compiled[key] ??= compile(translated, open);
      const { sure, possible, hasReferences } = compiled[key];
      wide ??= new Uint16Array(workArea.length);
      for (let i = 0; i < length; i++) wide[i] = CODES[workArea[i] as number] as number;
      const chars = decoder.decode(wide.subarray(0, length));
      function isCertain(match: RegExpExecArray | null, at: number): boolean {
        const other = possible?.(chars, at);
        if (!other || other.index >= stop) return true;
        const size = other[0].length;
        // A reference is no longer than the match so far, and may have failed only for lack of room.
        const reach = other.index + (hasReferences ? 2 * size : size);
        return other.index === match?.index && size === match[0].length && !(open.end && reach >= length);
      }
      let isCut = false;
      for (let at = from; at < stop; ) {
        const match = sure(chars, at);
        if (onCut && !isCut && !isCertain(match, at)) {
          isCut = true;
          onCut();
        }
        if (!match || match.index >= stop) return;
        const past = (phase + match.index) % align;
        const size = past ? 0 : match[0].length;
        if (size) hit(match.index, size, { group: (number) => bytesOf(match[number]) });
        at = match.index + (size || align - past);
      }
    },
  };
}
