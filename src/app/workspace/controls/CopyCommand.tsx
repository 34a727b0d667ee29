import type { ReactNode } from 'react';
import { Button } from '../../widgets/Button';
import type * as Lines from '../command-line';
import { guarded } from '../notices';

interface Props {
  /** It is given the module that makes command lines, which loads at the first click. */
  make(lines: typeof Lines): Lines.CommandLine | Promise<Lines.CommandLine>;
  look?: 'link' | 'outline';
  disabled?: boolean;
}

export function CopyCommand({ make, look = 'link', disabled }: Props): ReactNode {
  async function copy(): Promise<void> {
    const lines = await import('../command-line');
    await lines.copyCommand(await make(lines));
  }
  return (
    <Button
      look={look}
      title="A line for the nybble command that does the same"
      disabled={disabled}
      onClick={() => guarded(copy)}
    >
      Copy as command
    </Button>
  );
}
