import { preferences } from '../workspace/preferences';
import { useSettings } from '../workspace/settings';

function showTheme(): void {
  document.documentElement.dataset.theme = preferences().theme;
}

/** The style sheet follows the page's `data-theme`. */
export function followThemeSetting(): void {
  showTheme();
  useSettings.subscribe(showTheme);
}
