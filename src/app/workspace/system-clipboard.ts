/** Puts text on the clipboard before returning, with no permission asked. It needs a key press or click. */
export function writeClipboard(text: string): void {
  const onCopy = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener('copy', onCopy, { capture: true });
  const copied = document.execCommand('copy');
  removeEventListener('copy', onCopy, { capture: true });
  if (!copied) navigator.clipboard?.writeText(text).catch(() => {});
}

/** For text that took time to make. Says whether the browser allowed it. */
export async function writeClipboardLater(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** `undefined` when the browser or the user does not allow it. */
export async function readClipboard(): Promise<string | undefined> {
  try {
    return await navigator.clipboard.readText();
  } catch {
    return undefined;
  }
}

/** In bytes of text. More would hold the page up while the system takes it. */
export const MAX_CLIPBOARD = 4 << 20;
