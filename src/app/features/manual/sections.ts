// Finding a section by its name: `tools#find-and-replace`, or `tools` for the top of that page.
import pages from 'virtual:manual';
import type { Place } from './model';

/** An unknown heading gives the top of its page, and an unknown page the first one. */
export function placeOf(name = ''): Place {
  const [pageName] = name.split('#');
  const page = pages.find((candidate) => candidate.name === pageName) ?? pages[0];
  return { page, section: page.sections.find(({ id }) => id === name) ?? page.sections[0] };
}

export function hasSection(name: string): boolean {
  const { page, section } = placeOf(name);
  return name === page.name || name === section.id;
}
