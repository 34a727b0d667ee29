import { addressDigits } from '../../document/address';
import { plural } from '../../values/quantity';
import { type FirmwareReading, ImageBuilder } from './image';
import { FIRMWARE_FORMATS } from './model';

export const BLOCK = 512;
export const HEADER = 32;
/** By their offsets in a block. */
export const MAGICS = [
  [0, 0x0a324655],
  [4, 0x9e5d5157],
  [BLOCK - 4, 0x0ab16f30],
] as const;
export const HAS_FAMILY = 0x2000;
const [NOT_FOR_FLASH, HAS_EXTRAS] = [0x1, 0xd000];

export function isUf2(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return (
    bytes.length >= HEADER && MAGICS.slice(0, 2).every(([at, magic]) => view.getUint32(at, true) === magic)
  );
}

export function readUf2(bytes: Uint8Array): FirmwareReading {
  const image = new ImageBuilder(bytes.length >>> 1, 'block');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const families = new Map<number | undefined, { seen: number; promised: number }>();
  let extras = 0;
  for (let at = 0, number = 1; at < bytes.length; at += BLOCK, number++) {
    const word = (offset: number): number => view.getUint32(at + offset, true);
    if (at + BLOCK > bytes.length) {
      image.refuse(number, `The block has ${bytes.length - at} of its ${BLOCK} bytes.`);
    } else if (MAGICS.some(([offset, magic]) => word(offset) !== magic)) {
      image.refuse(number, 'The block’s magic numbers are wrong.');
    } else if (word(16) > FIRMWARE_FORMATS.uf2.longestRecord) {
      image.refuse(number, `The block’s length says ${word(16)}, more than it can hold.`);
    } else {
      const family = word(8) & HAS_FAMILY ? word(28) : undefined;
      families.set(family, { seen: (families.get(family)?.seen ?? 0) + 1, promised: word(24) });
      extras |= word(8) & HAS_EXTRAS;
      if (word(8) & NOT_FOR_FLASH) image.skipped.add(number);
      else image.add(word(12), bytes, at + HEADER, at + HEADER + word(16), number);
    }
  }
  const [family, { seen = 0, promised = 0 } = {}] =
    [...families].sort(([, a], [, b]) => b.seen - a.seen)[0] ?? [];
  if (families.size > 1) {
    const kept = family === undefined ? 'none' : `0x${addressDigits(BigInt(family))}`;
    image.warnings.push(
      `The blocks are for ${families.size} families of chip. Saving gives them all the commonest: ${kept}.`,
    );
  } else if (seen < promised) {
    image.warnings.push(
      `The file says that it has ${plural(promised, 'block')}, and has ${seen}, so it may be cut short.`,
    );
  }
  if (extras)
    image.warnings.push('Some blocks carry file names, checksums or tags, which saving leaves out.');
  return image.finish({ format: 'uf2', family });
}
