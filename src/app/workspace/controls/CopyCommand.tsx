import type { ReactNode } from 'react';
import { Button } from '../../widgets/Button';
import type { CommandLine } from '../command-line';
import { copyCommand } from '../command-line';
import { guarded } from '../notices';

interface Props {
  make(): CommandLine | Promise<CommandLine>;
  look?: 'link' | 'outline';
  disabled?: boolean;
}

export function CopyCommand({ make, look = 'link', disabled }: Props): ReactNode {
  return (
    <Button
      look={look}
      title="Copy a nybble command line that does the same in a terminal"
      disabled={disabled}
      onClick={() => guarded(async () => copyCommand(await make()))}
    >
      Copy as command
    </Button>
  );
}
