// Tells the words of a Kaitai description apart, for colour.
import { StreamLanguage } from '@codemirror/language';

// biome-ignore format: a list of words
export const KAITAI_WORDS = [
  'meta', 'endian', 'bit-endian', 'encoding', 'imports', 'seq', 'types', 'instances', 'enums', 'params', 'type', 'size',
  'size-eos', 'contents', 'valid', 'enum', 'repeat', 'repeat-expr', 'repeat-until', 'switch-on', 'cases', 'terminator',
  'pad-right', 'process', 'value', 'to-string', 'strz', '_root', '_parent', '_index',
];

export const yamlLanguage = StreamLanguage.define({
  /** The indent of the `doc` whose text this is. */
  startState: () => ({ prose: -1 }),
  token(stream, state) {
    if (stream.sol() && stream.indentation() <= state.prose) state.prose = -1;
    if (stream.eatSpace()) return null;
    if (state.prose >= 0 || stream.peek() === '#') {
      stream.skipToEnd();
      return 'comment';
    }
    if (stream.match(/-?[\w-]+(?=:(\s|$))/)) {
      const isInBraces = stream.string.slice(0, stream.start).includes('{');
      if (stream.current() === 'doc' && !isInBraces) state.prose = stream.column();
      else if (stream.current() === 'doc') stream.match(/:\s*("[^"]*"|'[^']*'|[^,}]*)/);
      return stream.current().startsWith('doc') ? 'comment' : 'keyword';
    }
    if (stream.match(/"(\\.|[^"\\])*"/)) return 'string';
    if (stream.match(/0[xbo][\da-f_]+|\d[\d_]*(\.\d+)?/i)) return 'number';
    if (!stream.match(/\w+/)) stream.next();
    return /^([usfb]\d+(le|be)?|strz?)$/.test(stream.current()) ? 'typeName' : null;
  },
  languageData: { commentTokens: { line: '#' } },
});
