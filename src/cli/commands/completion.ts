import { Argument, type Command, type Option } from 'commander';
import { withExamples, writeResult } from '../output';

const flagsOf = ({ options }: Command): string[] => [...options.flatMap(({ long }) => long ?? []), '--help'];
const withChoices = ({ options }: Command): Option[] => options.filter(({ argChoices }) => argChoices);
/** A choice with a space in it cannot be one word of a list. */
const choicesOf = ({ argChoices = [] }: Option): string =>
  argChoices.filter((choice) => !choice.includes(' ')).join(' ');

/** Where it offers nothing, the shell offers files. */
function bash(program: Command): string {
  const cases = program.commands.flatMap((command) => [
    ...withChoices(command).map(
      (option) => `    ${command.name()}:${option.long}:*) words='${choicesOf(option)}' ;;`,
    ),
    `    ${command.name()}:*:-*) words='${flagsOf(command).join(' ')}' ;;`,
  ]);
  const first = [...program.commands.map((command) => command.name()), ...flagsOf(program)];
  return `_nybble() {
  local current="\${COMP_WORDS[COMP_CWORD]}" words=''
  case "\${COMP_WORDS[1]}:\${COMP_WORDS[COMP_CWORD-1]}:$current" in
${cases.join('\n')}
  esac
  if [ "$COMP_CWORD" = 1 ]; then words='${first.join(' ')}'; fi
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _nybble nybble
`;
}

const zsh = (program: Command): string => `autoload -U +X bashcompinit && bashcompinit\n${bash(program)}`;

function fish(program: Command): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
  const lines = program.commands.flatMap((command) => [
    `complete -c nybble -f -n __fish_use_subcommand -a ${command.name()} -d ${quoted(command.description())}`,
    ...command.options.map((option) => {
      const value = option.argChoices ? ` -x -a ${quoted(choicesOf(option))}` : option.required ? ' -r' : '';
      return `complete -c nybble -n '__fish_seen_subcommand_from ${command.name()}' -l ${option.long?.slice(2)}${value} -d ${quoted(option.description)}`;
    }),
  ]);
  return `${lines.join('\n')}\n`;
}

const SHELLS = { bash, zsh, fish };

export function declare(command: Command): void {
  command
    .description('Print a shell’s completion script')
    .addArgument(new Argument('<shell>').choices(Object.keys(SHELLS)))
    .action((shell: keyof typeof SHELLS) =>
      writeResult({}, 'Writing', () => [SHELLS[shell](command.parent ?? command)]),
    );
  withExamples(
    command,
    'source <(nybble completion bash)',
    'nybble completion fish > ~/.config/fish/completions/nybble.fish',
  );
}
