// The `nybble` command. Only the subcommand that is named is loaded, so that it starts quickly.
import '../hosts/node/host';
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { messageOf } from '../engine/values/input-error';
import { codeOf } from '../hosts/node/errors';
import { say } from './messages';
import { DEFAULT_PORT, serve } from './serve';

/** Each module's `declare` gives the subcommand its arguments, its help and its action. */
const SUBCOMMANDS: Record<string, () => Promise<{ declare(command: Command): void }>> = {
  dump: () => import('./commands/dump'),
  swap: () => import('./commands/swap'),
  convert: () => import('./commands/convert'),
  decode: () => import('./commands/decode'),
  frames: () => import('./commands/frames'),
  layout: () => import('./commands/layout'),
  checksum: () => import('./commands/checksum'),
  mend: () => import('./commands/mend'),
  find: () => import('./commands/find'),
  guess: () => import('./commands/guess'),
  compare: () => import('./commands/compare'),
  narrow: () => import('./commands/narrow'),
  completion: () => import('./commands/completion'),
};

async function programFor([first = '']: string[]): Promise<Command> {
  const program = new Command('nybble')
    .description(
      'Reads, swaps, converts and decodes binary files. With no subcommand, it serves the hex editor.',
    )
    .option('-p, --port <number>', 'the port to serve on; 0 takes any free one', String(DEFAULT_PORT))
    .version(version, '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand(false)
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpText('after', '\nRun “nybble dump --help” and the like for options and examples.')
    .enablePositionalOptions()
    .allowExcessArguments()
    .configureOutput({ outputError: () => {} })
    .exitOverride();
  const isNamed = Object.hasOwn(SUBCOMMANDS, first) && first !== 'completion';
  for (const [name, load] of Object.entries(SUBCOMMANDS))
    if (!isNamed || name === first) (await load()).declare(program.command(name).allowExcessArguments(false));
  return program.action(async ({ port }: { port: string }) => {
    const [unknown] = program.args;
    if (unknown === undefined) return serve(port);
    const { didYouMean } = await import('../engine/layout/suggest');
    const hint = didYouMean(unknown, () => Object.keys(SUBCOMMANDS)) || ' “nybble --help” lists them.';
    throw new Error(`“${unknown}” is not a subcommand.${hint}`);
  });
}

function fail(error: unknown): void {
  // Whoever reads the output has seen enough.
  if (codeOf(error) === 'EPIPE' || (error instanceof CommanderError && error.exitCode === 0)) return;
  say(messageOf(error).replace(/^error: /, ''));
  process.exitCode = 2;
}

// A failed write is told to its callback too.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

/** `help dump` means `dump --help`. It is no subcommand, so the help does not list it. */
function withHelpAsOption(args: string[]): string[] {
  const [first, name] = args;
  if (first !== 'help') return args;
  if (name === undefined || name === 'help' || name.startsWith('-')) return ['--help'];
  return Object.hasOwn(SUBCOMMANDS, name) ? [name, '--help'] : [name];
}

export async function main(given: string[]): Promise<void> {
  const args = withHelpAsOption(given);
  try {
    await (await programFor(args)).parseAsync(args, { from: 'user' });
  } catch (error) {
    fail(error);
  }
}
