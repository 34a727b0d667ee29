// Moving the keyboard's focus between the large parts of the screen, past lists that Tab would never get out of.
import { useScreen } from '../workspace/screen';

const PARTS = 'header, [data-grid], [data-part], footer, [role=alert]';
const STOPS = '[role=tab][aria-selected=true], button:not([tabindex="-1"])';

function moveFocus(step: 1 | -1): void {
  const stopOf = (part: HTMLElement): HTMLElement | null =>
    part.matches('input')
      ? part
      : (part.querySelector('[role=tab][aria-selected=true], h2[tabindex]') ?? part.querySelector(STOPS));
  const parts = [...document.querySelectorAll<HTMLElement>(PARTS)].filter(stopOf);
  const now = parts.findLastIndex((part) => part.contains(document.activeElement));
  const next = parts.at((Math.max(now, step < 0 ? 0 : -1) + step) % parts.length);
  if (next) stopOf(next)?.focus();
}

export function focusNextPart(step: 1 | -1): void {
  // A closing palette gives the focus to the grid first.
  if (useScreen.getState().focus) setTimeout(moveFocus, 0, step);
  else moveFocus(step);
}
