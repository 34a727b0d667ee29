// The features that this page has. The shell installs them at the start, so no floor below it imports one.
import type { Feature, Opening, Panel, TabState } from './feature-type';
import type { PanelRange } from './tab';

let installed: readonly Feature[] = [];

export function install(features: readonly Feature[]): void {
  installed = features;
}

/** What the features declare under one key, in the order of their list. */
export const declared = <Key extends keyof Feature>(key: Key): NonNullable<Feature[Key]>[] =>
  installed.map((feature) => feature[key]).filter((value) => value !== undefined);

export const allPanels = (): Panel[] => declared('panels').flat();

export const panelById = (id: unknown): Panel | undefined => allPanels().find((panel) => panel.id === id);

export const panelRanges = (): PanelRange[] => declared('tabState').flatMap(({ ranges = [] }) => ranges);

/** Puts together the fields that each feature gives. */
export const fieldsFromFeatures = <Fields extends object>(
  give: (state: TabState) => Fields | undefined,
): Fields => Object.assign({}, ...declared('tabState').map(give));

/** Asks the features in turn, and says whether one of them did the work. */
export async function askInTurn(ask: (opening: Opening) => Promise<boolean> | undefined): Promise<boolean> {
  for (const opening of declared('opening')) if (await ask(opening)) return true;
  return false;
}
