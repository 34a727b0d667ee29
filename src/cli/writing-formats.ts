// What `swap` and `convert` share: a document, written in the format that is asked for.
import type { Command } from 'commander';
import { FORMAT_NAMES, type FormatName } from '../engine/formats/format-names';
import { readHex } from '../engine/formats/pasted/hex';
import type { TextOptions } from '../engine/formats/written/options';
import { planConversion } from '../engine/jobs/conversions';
import type { OpenedFile } from '../engine/jobs/opening';
import { bytesOf } from '../engine/jobs/writing';
import { about } from './input';
import { warn } from './messages';
import { isTerminal, type OutputOptions, refuseTerminal, writeResult } from './output';

export interface FormatOptions extends OutputOptions {
  to?: string;
  fill?: string;
  family?: string;
}

export const takesFormat = (command: Command): Command =>
  command
    .option('--to <format>', `the format to write: ${Object.keys(FORMAT_NAMES).join(', ')}`)
    .option('--fill <hex>', 'the bytes that take the place of gaps, such as FF')
    .option('--family <name>', 'for UF2: the family of chips, such as RP2040, or its number');

export async function writeInFormat(
  opened: OpenedFile,
  format: FormatName,
  options: FormatOptions,
  text?: Partial<TextOptions>,
): Promise<void> {
  const { family, fill: hex } = options;
  if (format === 'binary' || format === 'uf2') refuseTerminal(options);
  const fill = hex === undefined ? undefined : about('--fill', () => readHex(hex).bytes);
  const { tree, output } = planConversion(opened, { format, fill, family, text }, warn);
  await writeResult(options, 'Writing', (progress) => bytesOf(tree, output, progress));
  // These formats end with no line break, and the prompt should not follow on their line.
  if (isTerminal(options) && /^(hex|escapes|base64|base64url)$/.test(format)) process.stdout.write('\n');
}
