// Where a subcommand's result goes: to standard output, or to the file that `-o` names.
import type { Command } from 'commander';
import type { Progress } from '../engine/io/progress';
import { InputError } from '../engine/values/input-error';
import { explained } from '../hosts/node/errors';
import { isTerminalAt, streamAt, writeToStream } from '../hosts/node/paths';
import { checkTarget, type Replacing, writeWholeFile } from '../hosts/node/write-file';
import { withProgress } from './messages';

export interface OutputOptions {
  output?: string;
  force?: boolean;
}

type Result = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

/** Lines are gathered to about this many characters for each write. */
const TEXT_CHUNK = 1 << 16;

export const takesOutput = (command: Command): Command =>
  command
    .option('-o, --output <path>', 'write the result to this file')
    .option('-f, --force', 'replace that file if it exists, once the new one is complete');

export const withExamples = (command: Command, ...examples: string[]): Command =>
  command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);

/** Nothing for standard output. */
export const pathOf = ({ output }: OutputOptions): string | undefined =>
  output === undefined || output === '-' || streamAt(output) === process.stdout ? undefined : output;

export function isTerminal(options: OutputOptions): boolean {
  const path = pathOf(options);
  return path === undefined ? Boolean(process.stdout.isTTY) : isTerminalAt(path);
}

const replacingOf = ({ force = false }: OutputOptions): Replacing => ({
  force,
  hint: 'Add --force to replace it.',
});

export const usesColour = (options: OutputOptions): boolean =>
  isTerminal(options) && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

/** Call this before the work, so that a target which is refused costs no time. */
export async function checkOutput(options: OutputOptions): Promise<void> {
  const path = pathOf(options);
  if (path === '') throw new InputError('-o needs a path.');
  if (path !== undefined) await checkTarget(path, replacingOf(options));
}

export function refuseTerminal(options: OutputOptions): void {
  if (isTerminal(options))
    throw new InputError(
      'Binary is not written to a terminal. Add -o FILE, or pipe it into “nybble dump -”.',
    );
}

async function* encoded(result: Result): AsyncGenerator<Uint8Array> {
  let pending = '';
  for await (const part of result) {
    if (typeof part === 'string') pending += part;
    if (pending && (typeof part !== 'string' || pending.length >= TEXT_CHUNK)) {
      yield Buffer.from(pending);
      pending = '';
    }
    if (typeof part !== 'string') yield part;
  }
  if (pending) yield Buffer.from(pending);
}

/** `make` gives bytes or text, a part at a time. `label` stands beside its progress. */
export function writeResult(
  options: OutputOptions,
  label: string,
  make: (progress: Progress) => Result,
): Promise<void> {
  const path = pathOf(options);
  async function write(progress: Progress): Promise<void> {
    const chunks = encoded(make(progress));
    if (path !== undefined) return writeWholeFile(path, chunks, replacingOf(options));
    for await (const chunk of chunks)
      await explained('Standard output', () => writeToStream(process.stdout, chunk));
  }
  return withProgress(label, write, isTerminal(options));
}

/** A JSON array, with a row on each line. */
export async function* jsonRows(
  batches: AsyncIterable<object[]> | Iterable<object[]>,
): AsyncGenerator<string> {
  let before = '[\n  ';
  for await (const rows of batches) {
    if (rows.length === 0) continue;
    yield before + rows.map((row) => JSON.stringify(row)).join(',\n  ');
    before = ',\n  ';
  }
  yield before.startsWith('[') ? '[]\n' : '\n]\n';
}
