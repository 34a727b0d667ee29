import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The full path of a program on the PATH, if there is one. */
export function which(name) {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, file))
    .find(isProgram);
}

export const findFirefox = () => ['firefox-esr', 'firefox'].map(which).find(Boolean);

/** The browser for tests and benchmarks. `undefined` means Playwright's own. */
export function findBrowser() {
  const chosen = process.env.CHROME_BIN;
  if (!chosen) return NAMES.map(which).find(Boolean);
  const path = isProgram(chosen) ? chosen : which(chosen);
  if (!path) throw new Error(`CHROME_BIN is set to ${chosen}, which is not a program.`);
  return path;
}
