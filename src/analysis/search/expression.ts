// Regular expressions over bytes, run by the browser's own engine on a character a byte.
import { RegExpParser, RegExpSyntaxError, visitRegExpAST } from '@eslint-community/regexpp';
import { workArea } from '../../kernels/scanning';
import { InputError, quote } from '../../values/input-error';
import { type Finder, MAX_MATCH, type Query } from './query';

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

function compile(text: string, matchCase: boolean): RegExp {
  let [source, done] = ['', 0];
  visitRegExpAST(parse(text), {
    onCharacterEnter({ raw, value, start, end }) {
      const refuse = (why: string): never => {
        throw new InputError(`${quote(raw)} ${why}`, start, end - start);
      };
      if (value > 255 || /[^\0-\x7f]/.test(raw))
        refuse('is not one byte. Write bytes as \\xC3\\xA9, or choose Text.');
      if (raw === '\\x') refuse('needs two hex digits.');
      if (/^\\[a-z\d]$/i.test(raw) && value === raw.charCodeAt(1)) refuse('is not an escape here.');
      if (value < 128) return;
      source += text.slice(done, start) + String.fromCharCode(HIGH + value);
      done = end;
    },
  });
  return new RegExp(source + text.slice(done), matchCase ? 'gs' : 'gsi');
}

const decoder = new TextDecoder('utf-16le');
const bytesOf = (text = ''): Uint8Array => Uint8Array.from(text, (char) => char.charCodeAt(0) & 255);
let wide: Uint16Array | undefined;

export function expressionFinder({ text, matchCase, align }: Query): Finder {
  const expression = compile(text, matchCase);
  return {
    ahead: MAX_MATCH,
    behind: BEHIND,
    find({ length, from, stop, phase }, hit) {
      wide ??= new Uint16Array(workArea.length);
      for (let i = 0; i < length; i++) wide[i] = CODES[workArea[i] as number] as number;
      const chars = decoder.decode(wide.subarray(0, length));
      for (let at = from; at < stop; ) {
        expression.lastIndex = at;
        const match = expression.exec(chars);
        if (!match || match.index >= stop) return;
        const past = (phase + match.index) % align;
        const size = past ? 0 : match[0].length;
        if (size) hit(match.index, size, undefined, () => match.map(bytesOf));
        at = match.index + (size || align - past);
      }
    },
  };
}
