/** Only then can a file be written where the user chooses, and not just downloaded. */
export const canSaveInPlace = (): boolean => window.showDirectoryPicker !== undefined;
