// Hex among other words, as in a log's `RX: 01 02 03 (3 bytes)`, a table or a checksum's line.
import { quote } from '../../values/input-error';
import { blank, LineList, linesOf, type Reader, type Reading } from '../reading';
import { readHex } from './hex';

const MAX_LINE = 1 << 16;
/** What may stand right before and right after a run, so that it is no part of a word or of damaged hex. */
const RUN =
  /(?<=^\s*|[:=\]>#|)]\s*|['"`(])(?:(?:0x|\\x)?(?:[\da-f]{2}){4,}|(?:0x)?[\da-f]{2}(?:[ ,:-]{1,2}(?:0x)?[\da-f]{2})*)(?=[,:]?\\?\s*$|\s*[|('"`)]| {2}\S*[g-z])/gi;

function runIn(line: string): { at: number; text: string } | undefined {
  let longest: ReturnType<typeof runIn>;
  for (const { 0: text, index: at } of line.slice(0, MAX_LINE).matchAll(RUN))
    if (text.length >= (longest?.text.length ?? 0)) longest = { at, text };
  return line.length > MAX_LINE ? undefined : longest;
}

function readRuns(text: string): Reading {
  const skipped = new LineList();
  let [kept, example] = ['', ''];
  for (const line of linesOf(text)) {
    const run = runIn(line.text);
    if (!run && /\S/.test(line.text)) skipped.add(line.number);
    if (!run) continue;
    kept = kept.padEnd(line.at + run.at) + run.text;
    example ||= line.text
      .replace(run.text, blank)
      .trim()
      .replace(/\s{2,}/g, ' … ');
  }
  const beside = example ? [`Skipped what stands beside the bytes, such as ${quote(example)}.`] : [];
  return { ...readHex(kept), remarks: [...beside, ...skipped.say((lines) => `Skipped ${lines}.`)] };
}

export const hexInText: Reader = ({ text, head }) => {
  const lines = [...linesOf(head)].map((line) => ({ ...line, run: runIn(line.text) }));
  if (!lines.some(({ run }) => (run?.text.length ?? 0) >= 8)) return [];
  const rests = lines
    .slice(0, head === text ? undefined : -1)
    .map((line) => (line.run ? line.text.replace(line.run.text, ' ') : line.text));
  const hasWords = rests.some((rest) => /[g-wyz][g-z]|[g-wyz][a-f]|[a-f][g-wyz]|\(0x\)/i.test(rest));
  // More hex or a list in what would be skipped means that this is something else, or damaged.
  const leavesData = rests.some((rest) =>
    /(\b(0x)?[\da-f]{2}\b[ ,]+){2}|[{;]|\b\w+\(\[|^\s*[\da-f]{2}\s+\w\w(\s|$)/i.test(rest),
  );
  const isMuch =
    4 * lines.reduce((sum, { run }) => sum + (run?.text.length ?? 0), 0) >=
    rests.join('').replace(/\W/g, '').length;
  return [
    {
      label: 'Hex among other text',
      likely: hasWords && !leavesData && isMuch && !/\/\/|\/\*|\s#\s/.test(head),
      read: () => readRuns(text),
    },
  ];
};
