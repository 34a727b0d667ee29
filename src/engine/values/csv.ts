export interface CsvOptions {
  /** Text that a spreadsheet would run as a formula gets an apostrophe before it. */
  guardsText: boolean;
}

export const DEFAULT_CSV: CsvOptions = { guardsText: true };

const FORMULA = /^[\s\p{Cc}]*[=+\-@＝＋－＠]|^[\t\r]/u;

/** A cell of text. */
export function csvText(text: string, { guardsText } = DEFAULT_CSV): string {
  const cell = guardsText && FORMULA.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}
