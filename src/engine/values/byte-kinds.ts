/** The grid and the overview colour bytes by these. */
export const BYTE_KINDS = ['zero', 'printable', 'space', 'control', 'high', 'full'] as const;

function nameOfKind(byte: number): (typeof BYTE_KINDS)[number] {
  if (byte === 0) return 'zero';
  if (byte === 32 || (byte >= 9 && byte <= 13)) return 'space';
  if (byte < 32 || byte === 127) return 'control';
  if (byte < 127) return 'printable';
  return byte === 255 ? 'full' : 'high';
}

export const kindOfByte = (byte: number): number => BYTE_KINDS.indexOf(nameOfKind(byte));
