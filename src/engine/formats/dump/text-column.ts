// Whether what follows a row's numbers is a picture of its bytes.

export const Likeness = { None: 0, Letters: 1, Exact: 2 } as const;

const GLYPHS = Array.from({ length: 256 }, (_, byte) =>
  byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '.',
);
const FRAMED = /^([|│>"'*[;#:])(.*?)[|│<"'*\]]?$/su;

export function pictureOf(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; i++) text += GLYPHS[bytes[i] as number];
  return text;
}

/** Tools differ in what they draw for a space or an unprintable byte, and in the spaces that they add. */
const skeleton = (text: string): string => text.replace(/[\s│┊]/g, '').replace(/[^ -~]/gu, '.');
const letters = (text: string): string => text.replace(/[^a-z\d]/gi, '');

export function likeness(column: string, picture: string): number {
  if (!column) return Likeness.None;
  if (column === picture || column.slice(1, -1) === picture) return Likeness.Exact;
  if (column.length > 2 * picture.length + 8) return Likeness.None;
  const drawn = [skeleton(column), skeleton(FRAMED.exec(column)?.[2] ?? column)];
  if (drawn.includes(skeleton(picture)) || drawn.includes(picture.replaceAll(' ', '.')))
    return Likeness.Exact;
  const shown = letters(column);
  return shown === letters(picture) && (shown || column.length >= picture.length / 2)
    ? Likeness.Letters
    : Likeness.None;
}
