import { useSyncExternalStore } from 'react';
import { useMedia } from './media';

const root = document.documentElement;

function watchTheme(onChange: () => void): () => void {
  const observer = new MutationObserver(onChange);
  observer.observe(root, { attributeFilter: ['data-theme'] });
  return () => observer.disconnect();
}

/** `light` or `dark`: the one that the user chose, or else the system's. */
export function useScheme(): string {
  const system = useMedia('(prefers-color-scheme: dark)') ? 'dark' : 'light';
  const chosen = useSyncExternalStore(watchTheme, () => root.dataset.theme);
  return chosen === 'dark' || chosen === 'light' ? chosen : system;
}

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
