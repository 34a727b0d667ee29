// Where the data stands in firmware text, apart from lengths, addresses and checksums.
import { fromHex } from '../../values/hex';
import type { Marks } from '../marks';
import { blank, linesOf } from '../reading';

/** Intel HEX data records, with the two that Universal Hex adds, and S1 to S3. */
const RECORD = /(?::(?=\w{6}0[0d])|S([123]))((?:[\da-f]{2}){4,})/gi;

function markRecords(text: string, marks: Marks): void {
  for (const { 0: record, 1: type, 2: digits = '', index } of text.matchAll(RECORD)) {
    const bytes = fromHex(digits);
    const sum = bytes.reduce((total, byte) => total + byte, 0) % 256;
    const isSound = sum === (type ? 255 : 0) && bytes.length === (bytes[0] ?? 0) + (type ? 1 : 5);
    if (isSound) marks.add(index + (type ? 6 + 2 * Number(type) : 9), index + record.length - 2);
  }
}

export function markFirmware(whole: string, marks: Marks): void {
  // The margin lets a record that the limit cuts be checked whole.
  const text = whole.slice(0, marks.limit && marks.limit + 1024);
  if (/^\s*(:[\da-f]{10}|S\d[\da-f]{8})/im.test(text)) {
    markRecords(text, marks);
    return;
  }
  const code = text.replace(/\/\*[\s\S]*?(\*\/|$)|\/\/.*|@\w+|^\s*q\s*$/gim, (comment) =>
    comment.replace(/.+/g, blank),
  );
  for (const line of linesOf(code))
    if (/^[\s\da-f_]+$/i.test(line.text)) marks.addMatches(code, /\S+/g, line.at, line.at + line.text.length);
}
