import { InputError } from '../values/input-error';
import { readPlainHex } from './plain-hex';

export function readPasted(text: string): Uint8Array {
  const base64 = /^\s*data:[^,]*;base64,/i.exec(text)?.[0];
  if (!base64) return readPlainHex(text);
  try {
    return Uint8Array.from(atob(text.slice(base64.length)), (char) => char.charCodeAt(0));
  } catch {
    throw new InputError('This is not Base64.', base64.length);
  }
}
