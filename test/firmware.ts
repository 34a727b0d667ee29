// Firmware files made from their specifications, and the way that the app saves one.
import { createHash } from 'node:crypto';
import { treeReader } from '../src/engine/document/read';
import { readFirmware, recogniseFirmware } from '../src/engine/formats/firmware/read';
import { Memory } from '../src/engine/formats/written/memory';
import { updateUf2 } from '../src/engine/formats/written/uf2-update';
import { updateUniversalHex } from '../src/engine/formats/written/universal-hex-update';
import { treeOfReading } from './readings';

export const [RP2040, ABSOLUTE, RP2350, SAMD21] = [0xe48bff56, 0xe48bff57, 0xe48bff59, 0x68ed2b88];

export const md5 = (bytes) => createHash('md5').update(bytes).digest();

export function readImage(given, choice) {
  const file = Buffer.from(given);
  return readFirmware(file, recogniseFirmware(file), undefined, choice);
}

/** Blocks are `{ address, data, family, flags, after }`, and are numbered as one series. */
export function uf2(blocks, total = blocks.length) {
  return Buffer.concat(
    blocks.map(({ address, data, family, flags = 0, after = [], end = [] }, number) => {
      const block = Buffer.alloc(512);
      const allFlags = flags | (family === undefined || flags & 0x1000 ? 0 : 0x2000);
      const words = [0x0a324655, 0x9e5d5157, allFlags, address, data.length, number, total, family ?? 0];
      for (const [i, word] of words.entries()) block.writeUInt32LE(word, 4 * i);
      block.set([...data, ...after], 32);
      block.set(end, 508 - end.length);
      block.writeUInt32LE(0x0ab16f30, 508);
      return block;
    }),
  );
}

export const pages = (family, address, count, byte) =>
  Array.from({ length: count }, (_, i) => ({
    family,
    address: address + 256 * i,
    data: Buffer.alloc(256, byte),
  }));

export function blocksIn(file) {
  return Array.from({ length: file.length / 512 }, (_, i) => {
    const bytes = file.subarray(512 * i, 512 * i + 512);
    const [flags, address, size, number, total, family] = [8, 12, 16, 20, 24, 28].map((at) =>
      bytes.readUInt32LE(at),
    );
    return { flags, address, size, number, total, family, bytes };
  });
}

export function intelLine(type, offset, data = []) {
  const bytes = [data.length, offset >> 8, offset & 255, type, ...data];
  const sum = -bytes.reduce((a, b) => a + b) & 255;
  return `:${Buffer.from([...bytes, sum])
    .toString('hex')
    .toUpperCase()}\n`;
}

/** `file`, once the image `key` holds `segments`, which are [address, bytes]. */
export function savedWith(file, key, segments, details) {
  const firmware = { ...readImage(file, { image: key }).firmware, ...details };
  const [[base]] = segments;
  let end = base;
  let start = 0;
  const parts = segments.flatMap(([address, { length }]) => {
    const own = [
      { gap: true, length: address - end },
      { start, length },
    ];
    end = address + length;
    start += length;
    return own;
  });
  const tree = treeOfReading({ bytes: Buffer.concat(segments.map(([, bytes]) => bytes)), parts });
  const image = new Memory(
    tree,
    base,
    treeReader(tree, () => {}),
  );
  const update = firmware.format === 'uf2' ? updateUf2 : updateUniversalHex;
  return Buffer.concat(
    Array.from(update(Buffer.from(file), firmware, image, md5), (chunk) => Buffer.from(chunk)),
  );
}
