// A value that is typed into a panel, and not yet written. A command writes it first, so that it acts on what is shown.
export const openEntry: { finish?(): Promise<void> } = {};
