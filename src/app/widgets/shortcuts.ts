// A shortcut is written "Mod+Shift+S". Mod is Cmd on Apple's systems and Ctrl elsewhere.
const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.platform);

export const hasMod = (event: { ctrlKey: boolean; metaKey: boolean }): boolean =>
  IS_APPLE ? event.metaKey : event.ctrlKey;

export function shortcutOf(event: KeyboardEvent): string | undefined {
  // AltGr arrives as Ctrl+Alt on Windows, and types a character. On a Mac, Firefox gives that name to Option.
  if ((!IS_APPLE && event.getModifierState?.('AltGraph')) || event.isComposing || !event.key)
    return undefined;
  // On a keyboard with no Latin letters, a shortcut goes by the key's place.
  const isLatin = /^[ -~]+$/.test(event.key);
  const key = !isLatin && hasMod(event) && /^Key.$/.test(event.code) ? event.code.slice(3) : event.key;
  const held = [hasMod(event) && 'Mod', event.altKey && 'Alt', event.shiftKey && 'Shift'];
  return [...held.filter(Boolean), key.length === 1 ? key.toUpperCase() : key].join('+');
}

export function shortcutLabel(shortcut: string): string {
  const plain = shortcut.replace(/Arrow(?=[A-Z])/, '');
  if (!IS_APPLE) return plain.replace('Mod', 'Ctrl');
  return plain.replace('Mod+', '⌘').replace('Alt+', '⌥').replace('Shift+', '⇧');
}
