// The table of commands. Menus, buttons, the palette, shortcuts and help all read it. Titles are public.
import type { Command } from './command';
import { declared } from './installed';
import { guarded, notify } from './notices';
import { openEntry } from './open-entry';
import { activeTab, whileTab } from './workspace';

export const allCommands = (): Command[] => declared('commands').flat();

export function command(title: string): Command {
  const found = allCommands().find((row) => row.title === title);
  if (!found) throw new Error(`There is no command “${title}”.`);
  return found;
}

function run(title: string): void {
  const { obstacle, run: act } = command(title);
  const tab = activeTab();
  const reason = obstacle(tab);
  if (reason) notify(reason, 'hint');
  else guarded(() => act(tab), { topic: title, holds: tab && whileTab(tab.id) });
}

export function runCommand(title: string): void {
  const writing = openEntry.finish?.();
  // The palette must be there for the next key, and what it runs comes later.
  if (writing && title !== 'Commands') void writing.then(() => run(title));
  else run(title);
}
