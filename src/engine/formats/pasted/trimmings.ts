// What mail, chat, logs and consoles put around any kind of data.
import { blank } from '../reading';

const TYPOGRAPHY: [RegExp, string][] = [
  [/[\u00a0\u2000-\u200d\u202f\u2060\u3000\ufeff\cZ]/g, ' '],
  [/[‘’‚′]/g, "'"],
  [/[“”„″]/g, '"'],
  [/[‐‑–—−]/g, '-'],
];

/** Each is blanked where it starts or ends most lines of the text, so that a chance likeness is left alone. */
const TRIMMINGS: [what: string, form: RegExp][] = [
  ['the quote markers', /^(> ?)+(?= |$)(?<!>>>)/gm],
  [
    'the timestamps',
    /(?<=^[ \t]{0,9})(\d{4}-\d\d-\d\d[ T])?[012]?\d:[0-5]\d:[0-5]\d([.,]\d{1,9}Z?)?:?( +->)?(?= +(?!\w\w:\w\w:)\S)/gm,
  ],
  ['the channel numbers', /(?<=^[ \t]{0,9})\d\d>(?= )/gm],
  ['the backticks', /^`(?=[^`\r\n]+`\s*$)|(?<=^`[^`\r\n]{1,9999})`\s*$/g],
];

/** The text at the same length, with typography made plain and trimmings blanked, and what was blanked. */
export function untrimmed(raw: string, headSize: number): { text: string; remarks: string[] } {
  let text = /[\cZ\u00a0\u2000-\ufeff]/.test(raw)
    ? TYPOGRAPHY.reduce((some, [odd, plain]) => some.replace(odd, plain), raw)
    : raw;
  const remarks: string[] = [];
  for (const [what, form] of TRIMMINGS) {
    const head = text.slice(0, headSize);
    const [found, lines] = [head.match(form)?.length ?? 0, head.match(/^.*\S/gm)?.length ?? 0];
    if (found === 0 || found < 0.75 * lines) continue;
    text = text.replace(form, blank);
    remarks.push(`Skipped ${what}.`);
  }
  return { text, remarks };
}
