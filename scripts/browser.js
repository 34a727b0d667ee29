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

/** The same Chromium with no window around its pages starts each in a third of the time, so tests prefer it. */
export const findTestBrowser = () =>
  (!process.env.CHROME_BIN && which('chromium-headless-shell')) || findBrowser();

// Chromium draws its address bar's pop-ups as pages, which takes a second of processor time for each window.
const UNWANTED = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
];
/** The flag replaces Playwright's own, so that one's list stands here too. */
const UNWANTED_BY_PLAYWRIGHT = [
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'HttpsFirstBalancedModeAutoEnable',
  'LensOverlay',
  'MediaRouter',
  'PaintHolding',
  'SuppressFullscreenFromUnfocusedView',
  'ThirdPartyStoragePartitioning',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'TcpPortRandomizationWin',
  'OptimizationHints',
  'NetworkTimeServiceQuerying',
  'AimEnabled',
  'PreconnectToSearch',
];

export const BROWSER_ARGS = [`--disable-features=${UNWANTED},${UNWANTED_BY_PLAYWRIGHT}`];
