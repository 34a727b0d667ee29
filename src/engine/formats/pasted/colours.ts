// A terminal's colour codes. They are taken out and not blanked, since they stand within words and shift columns.

// biome-ignore lint/suspicious/noControlCharactersInRegex: ESC starts a code.
const CODE = /\x1b\[[\d;?]*[A-Za-z]/g;
/** With ESC as editors, logs and browsers show it, or lost. */
const WRITTEN =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: ESC starts a code.
  /(?:\x1b|\^\[|\\0?33|\\x1[bB]|\\u001[bB]|\\e|#033|<0x1[bB]>|<ESC>|ESC|[␛←\ufffd])\[[\d;?]{0,20}[A-Za-z]|\[(?:\d{1,2}(?:;\d{1,3}){0,9})m(?!\])/g;

export interface Uncoloured {
  text: string;
  /** Where the character at an index of `text` stood before. */
  placeBefore(at: number): number;
}

/** In a string literal, a written code is data. Around hex in a log it is not. */
function hasWrittenCodes(head: string): boolean {
  const rest = head.replace(WRITTEN, '');
  return (
    rest !== head &&
    /\b(0x)?[\da-f]{1,2}[ ,:.-]+(0x)?[\da-f]{2}\b|\b[\da-f]{4,}\b|0x\w/i.test(rest) &&
    !/\\(x[\da-f]|\d)/i.test(rest) &&
    !/^\s*["']|\bb["']|[=(]\s*["'][^"']*\\(0?33|x1b|e|u001b)\[/i.test(head)
  );
}

export function uncoloured(raw: string, headSize: number): Uncoloured {
  const form = hasWrittenCodes(raw.slice(0, headSize)) ? WRITTEN : CODE;
  if (form === CODE && !raw.includes('\x1b')) return { text: raw, placeBefore: (at) => at };
  // Places are asked for in rising order, so the search goes on from where it was.
  const codes = new RegExp(form);
  let next = codes.exec(raw);
  let removed = 0;
  let asked = 0;
  return {
    text: raw.replace(form, ''),
    placeBefore(at) {
      if (at < asked) {
        codes.lastIndex = 0;
        next = codes.exec(raw);
        removed = 0;
      }
      asked = at;
      for (; next && next.index <= at + removed; next = codes.exec(raw)) removed += next[0].length;
      return at + removed;
    },
  };
}
