import type { ReactNode } from 'react';
import type { Preview } from '../../../engine/formats/marks';
import styles from './paste.module.css';

/** Control characters have no glyph, so each is written as a terminal echoes it: `^[` for ESC. */
const visible = (text: string): string =>
  text.replace(/[^\P{Cc}\t\n\r\x80-\x9f]/gu, (char) => `^${String.fromCharCode(char.charCodeAt(0) ^ 64)}`);

/** Bytes with only a separator between them share one element, so that a long text takes few. */
function piecesOf({ text, taken }: Preview): { text: string; isTaken: boolean; at: number }[] {
  const pieces: ReturnType<typeof piecesOf> = [];
  let at = 0;
  for (const { start, end } of taken) {
    const last = pieces.at(-1);
    const between = text.slice(at, start);
    if (last && /^(?:[ \t]{0,3}|[,:.-] ?)$/.test(between)) last.text += text.slice(at, end);
    else
      pieces.push(
        { text: between, isTaken: false, at },
        { text: text.slice(start, end), isTaken: true, at: start },
      );
    at = end;
  }
  return [...pieces, { text: text.slice(at), isTaken: false, at }].filter((piece) => piece.text);
}

/** A text, with what was read as bytes bold and underlined, and all else faint. */
export function MarkedText({ preview, isShort }: { preview: Preview; isShort?: boolean }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it.
    <section aria-label="What was read" tabIndex={0} className={styles.marked} data-short={isShort}>
      {piecesOf(preview).map(({ text, isTaken, at }) =>
        isTaken ? <mark key={at}>{visible(text)}</mark> : visible(text),
      )}
    </section>
  );
}
