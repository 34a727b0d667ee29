import type { ReactNode } from 'react';
import { Button } from '../../widgets/Button';
import type { CommandLine } from '../command-line';
import { guarded } from '../notices';

interface Props {
  make(): CommandLine | Promise<CommandLine>;
  look?: 'link' | 'outline';
  disabled?: boolean;
}

export function CopyCommand({ make, look = 'link', disabled }: Props): ReactNode {
  async function copy(): Promise<void> {
    const [{ copyCommand }, line] = await Promise.all([import('../command-line'), make()]);
    await copyCommand(line);
  }
  return (
    <Button
      look={look}
      title="Copy a nybble command line that does the same in a terminal"
      disabled={disabled}
      onClick={() => guarded(copy)}
    >
      Copy as command
    </Button>
  );
}
