// Regular expressions over bytes, run by the browser's own engine on a character a byte.
import { RegExpParser, RegExpSyntaxError, visitRegExpAST } from '@eslint-community/regexpp';
import { workArea } from '../../kernels/scanning';
import { InputError, quote } from '../../values/input-error';
import { rewrite } from './edges';
import { type Finder, MAX_MATCH, type OpenEnds, type Query } from './query';

/** Bytes from 80 up become private-use characters, so that they have no case and none counts as a space. */
const HIGH = 0xe000;
const CODES = Uint16Array.from({ length: 256 }, (_, byte) => (byte < 128 ? byte : HIGH + byte));
const BEHIND = 1024;
const MAX_EXPRESSION = 2000;

function parse(text: string) {
  if (!text) throw new InputError('Type what to find.');
  if (text.length > MAX_EXPRESSION) throw new InputError('An expression has at most 2,000 characters.');
  try {
    return new RegExpParser({ ecmaVersion: 2024 }).parsePattern(text);
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    const cause = error.message.slice(error.message.lastIndexOf('/: ') + 3);
    // The parser has passed what it complains of, unless that is a bracket.
    throw new InputError(
      `${cause}.`,
      Math.min(error.index - Number(!/^Un(term|matched)/.test(cause)), text.length),
    );
  }
}

export function groupsIn(text: string): number {
  let count = 0;
  visitRegExpAST(parse(text), { onCapturingGroupEnter: () => void count++ });
  return count;
}

function sourceOf(text: string): string {
  let [source, done] = ['', 0];
  visitRegExpAST(parse(text), {
    onCharacterEnter({ raw, value, start, end }) {
      const refuse = (why: string): never => {
        throw new InputError(`${quote(raw)} ${why}`, start, end - start);
      };
      if (value > 255 || /[^\0-\x7f]/.test(raw))
        refuse('is not one byte. Write bytes as \\xC3\\xA9, or choose Text.');
      if (raw === '\\x') refuse('needs two hex digits.');
      if (raw === '\\' || (/^\\[a-z\d]$/i.test(raw) && value === raw.charCodeAt(1)))
        refuse('is not an escape here.');
      if (value < 128) return;
      source += text.slice(done, start) + String.fromCharCode(HIGH + value);
      done = end;
    },
  });
  return source + text.slice(done);
}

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

function compile(source: string, matchCase: boolean, open: OpenEnds): Compiled {
  const { sure, possible, guard, hasReferences } = rewrite(source, open);
  const flags = matchCase ? 's' : 'si';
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
  const source = sourceOf(text);
  const compiled: Compiled[] = [];
  return {
    ahead: MAX_MATCH,
    behind: BEHIND,
    find({ length, from, stop, phase, open }, hit, onCut) {
      const key = 2 * Number(open.start) + Number(open.end);
      compiled[key] ??= compile(source, matchCase, open);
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
        if (size) hit(match.index, size, undefined, () => match.map(bytesOf));
        at = match.index + (size || align - past);
      }
    },
  };
}
