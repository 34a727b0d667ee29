import { useSyncExternalStore } from 'react';

const dark = matchMedia('(prefers-color-scheme: dark)');

function watchScheme(onChange: () => void): () => void {
  dark.addEventListener('change', onChange);
  return () => dark.removeEventListener('change', onChange);
}

export const useScheme = (): string =>
  useSyncExternalStore(watchScheme, () => (dark.matches ? 'dark' : 'light'));

/** A canvas knows no CSS variables, so each is resolved through the element. It holds for one drawing. */
export function paletteOf(canvas: HTMLElement): (name: string) => string {
  const known = new Map<string, string>();
  return (name) => {
    if (!known.has(name)) {
      canvas.style.color = `var(--${name})`;
      known.set(name, getComputedStyle(canvas).color);
    }
    return known.get(name) as string;
  };
}
