// What `swap` and `convert` share: a document, written in the format that is asked for.
import type { Command } from 'commander';
import { extensionOf } from '../engine/formats/file-names';
import { FORMAT_NAMES, type FormatName } from '../engine/formats/format-names';
import { readHex } from '../engine/formats/pasted/hex';
import type { TextOptions } from '../engine/formats/written/options';
import { isBinaryFormat, namesAddressSize, planConversion } from '../engine/jobs/conversions';
import type { OpenedFile } from '../engine/jobs/opening';
import { bytesOf } from '../engine/jobs/writing';
import { about } from './input';
import { say, warn } from './messages';
import { isTerminal, type OutputOptions, pathOf, refuseTerminal, writeResult } from './output';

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

export const sayPlainBytes = (path: string): void =>
  say(`The name ${path} tells no format, so plain bytes are written. --to names another.`);

/** `extension` is the output's, where that may choose among the kinds of a format. */
export async function writeInFormat(
  opened: OpenedFile,
  format: FormatName,
  options: FormatOptions,
  {
    text,
    extension = extensionOf(pathOf(options) ?? ''),
  }: { text?: Partial<TextOptions>; extension?: string },
): Promise<void> {
  const { family, fill: hex } = options;
  if (isBinaryFormat(format)) refuseTerminal(options);
  const fill = hex === undefined ? undefined : about('--fill', () => readHex(hex).bytes);
  const to = options.to?.toLowerCase() ?? '';
  const fillHint = 'Add --fill, as in --fill FF, or name one segment with --at and --length.';
  const { tree, output } = planConversion(
    opened,
    { format, fill, family, text, extension: namesAddressSize(to) ? to : extension, fillHint },
    warn,
  );
  // These formats end with no line break, and the prompt should not follow on their line.
  const needsBreak = isTerminal(options) && /^(hex|escapes|base64|base64url)$/.test(format);
  await writeResult(options, 'Writing', async function* (progress) {
    yield* bytesOf(tree, output, progress);
    if (needsBreak) yield '\n';
  });
}
