// Which commands the palette lists for what was typed, and in what order.
import type { Command } from '../workspace/command';
import { allCommands } from '../workspace/commands';
import { recall, remember, textsIn } from '../workspace/settings';
import type { Tab } from '../workspace/tab';

const MAX_RECENT = 5;

/** The titles of the commands that were last run from the palette. The latest is first. */
export const recentTitles = (): string[] => textsIn(recall('palette', { recent: [] }).recent);

export function addRecent(title: string): void {
  remember('palette', { recent: [...new Set([title, ...recentTitles()])].slice(0, MAX_RECENT) });
}

/** Lower is better. An exact title always comes first, which scripts rely on. */
function rank({ title, group, also = '' }: Command, query: string): number | undefined {
  const name = title.toLowerCase();
  const words = query.split(/\s+/);
  const hasAll = (text: string): boolean => words.every((word) => text.includes(word));
  const synonyms = also.split(' ');
  const tests = [
    name === query,
    name.startsWith(query),
    // The first synonym is the word that most people have for the command.
    synonyms[0] === query,
    hasAll(name),
    hasAll(`${name} ${group.toLowerCase()} ${also}`),
  ];
  return tests.includes(true) ? tests.indexOf(true) : undefined;
}

export function matchingCommands(query: string, tab: Tab | undefined): Command[] {
  const recent = recentTitles();
  const scored = allCommands().flatMap((command) => {
    const place = rank(command, query);
    if (place === undefined) return [];
    const age = recent.includes(command.title) ? recent.indexOf(command.title) : MAX_RECENT;
    return { command, age, place: place && command.obstacle(tab) ? place + 10 : place };
  });
  return scored.sort((a, b) => a.place - b.place || a.age - b.age).map(({ command }) => command);
}
