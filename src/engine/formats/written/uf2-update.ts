// Puts an image back into the UF2 file that it came from. A block that no edit concerns is copied as it is.
//
// 1. A block of the image stays while any of its data does, and takes the new bytes.
// 2. Data that no block holds gets new blocks. If those could not lie beside the old ones, all are made afresh.
// 3. Tags whose blocks have gone move to others, and the MD5 of a region that changed is worked out again.
// 4. Where blocks came or went, all that were numbered with the image's are numbered again.
import type { Range } from '../../document/piece';
import { toHex } from '../../values/hex';
import { InputError } from '../../values/input-error';
import { describeFamily } from '../firmware/families';
import { FIRMWARE_FORMATS, type Firmware } from '../firmware/model';
import { readUf2 } from '../firmware/uf2';
import {
  Block,
  blocksOf,
  FIELD,
  FLAG,
  HEADER,
  keyOfFamily,
  MD5_FIELD,
  newBlock,
} from '../firmware/uf2-blocks';
import { Memory, within, without } from './memory';
import { addressesOf, countPages, joined, pagesFor } from './uf2-pages';

export type Md5 = (bytes: Uint8Array) => Uint8Array;

/** A block with a larger region loses its MD5, which only lets a flasher skip it. */
const MAX_MD5_REGION = 16 << 20;

const rangeOf = ({ address, size }: Block): Range => ({ start: address, end: address + size });

interface Plan {
  kept: Set<Block>;
  /** The addresses of the new blocks. */
  added: Range[];
  size: number;
}

function planBlocks(own: Block[], image: Memory, { payloadSize, family }: Firmware): Plan {
  const size = payloadSize ?? FIRMWARE_FORMATS.uf2.recordLength;
  const staying = own.filter(
    (block) => block.size === 0 || within(image.segments, block.address, block.address + block.size).length,
  );
  const held = joined(staying.map(rangeOf));
  const hasNewData = without(image.segments, held).length > 0;
  const pages = pagesFor(image.segments, size, family);
  const isRegular = staying.every((block) => block.size === size && block.address % size === 0);
  // A file in a container ends where its data does, and not with a page.
  const isResizedFile =
    own[0]?.has(FLAG.file) && staying.some((block) => block.address + block.size > image.end);
  if (isResizedFile || (!isRegular && (hasNewData || payloadSize)))
    return { kept: new Set(), added: pages, size };
  const isAsItWas = !hasNewData && staying.length === own.length;
  return { kept: new Set(staying), added: isRegular && !isAsItWas ? without(pages, held) : [], size };
}

/** Gives blocks the tags that they should have and lack: those that all had, or that would be lost. */
function tagCarrier(own: Block[], kept: Set<Block>): { give(block: Block): void; check(): void } {
  const tagsOf = (blocks: Iterable<Block>): Map<string, Uint8Array> =>
    new Map(Array.from(blocks, ({ tags }) => [toHex(tags.bytes), tags.bytes]));
  const all = tagsOf(own);
  const surviving = tagsOf(kept);
  const [common] = all.size === 1 ? all.values() : [];
  const orphans = [...all].flatMap(([text, bytes]) => (text && !surviving.has(text) ? [bytes] : []));
  return {
    give(block) {
      const tags = orphans[0] ?? common;
      const room = (block.has(FLAG.md5) ? MD5_FIELD.address : FIELD.lastMagic) - block.tagsAt;
      if (!tags?.length || block.has(FLAG.tags | FLAG.file) || tags.length > room) return;
      orphans.shift();
      block.bytes.fill(0, block.tagsAt, block.tagsAt + room).set(tags, block.tagsAt);
      block.setFlag(FLAG.tags, true);
    },
    check() {
      if (orphans.length)
        throw new InputError(
          'The remaining blocks have no room for all the file’s tags. Write another format, use a smaller payload size, or keep only this image.',
        );
    },
  };
}

function md5Updater(before: Memory, image: Memory, md5: Md5): (block: Block) => void {
  /** Nothing for a region that is as it was. */
  const digests = new Map<string, Uint8Array | undefined>();
  return (block) => {
    if (!block.has(FLAG.md5)) return;
    const address = block.word(MD5_FIELD.address);
    const length = block.word(MD5_FIELD.length);
    const key = `${address} ${length}`;
    if (length > MAX_MD5_REGION) return block.setFlag(FLAG.md5, false);
    if (!digests.has(key))
      digests.set(
        key,
        image.agreesWith(before, address, length) ? undefined : md5(image.read(address, length)),
      );
    const digest = digests.get(key);
    if (digest) block.bytes.set(digest, MD5_FIELD.digest);
  };
}

/** The blocks outside the image that share its numbers. */
function companionsOf(blocks: Block[], own: Block[]): Set<Block> {
  const [first] = own;
  const counted = blocks.filter((block) => !block.isMarker);
  const total = first?.word(FIELD.total);
  const numbers = new Set(counted.map((block) => block.word(FIELD.number)));
  const isOneSeries = total === counted.length && numbers.size === total;
  const isCompanion = (block: Block): boolean =>
    block.word(FIELD.total) === total && (isOneSeries || block.family === first?.family);
  return new Set(counted.filter((block) => block.image !== first?.image && isCompanion(block)));
}

function checkFamily({ family, image, images = [] }: Firmware): void {
  if (images.some(({ key }) => key !== image && key === keyOfFamily(family)))
    throw new InputError(
      `The file has another image for ${describeFamily(family)}, and the two would be mixed. Choose another family.`,
    );
}

export function* updateUf2(
  file: Uint8Array,
  firmware: Firmware,
  image: Memory,
  md5: Md5,
): Generator<Uint8Array> {
  const { family } = firmware;
  const all = [...blocksOf(file)];
  const blocks = all.filter(({ fault }) => !fault);
  const own = blocks.filter((block) => block.image === firmware.image);
  const container = own[0]?.has(FLAG.file) ? own[0] : undefined;
  if (!container) checkFamily(firmware);
  const before = Memory.of(readUf2(file, firmware.image));
  const { kept, added, size } = planBlocks(own, image, firmware);
  const companions = companionsOf(blocks, own);
  const hasSameBlocks = kept.size === own.length && added.length === 0 && all.length === blocks.length;
  const changed = new Set([...kept].filter((block) => !image.agreesWith(before, block.address, block.size)));
  const total = kept.size + countPages(added, size) + companions.size;
  const tags = tagCarrier(own, kept);
  const updateMd5 = md5Updater(before, image, md5);
  let number = 0;

  function numbered(block: Block): Uint8Array {
    if (!hasSameBlocks) {
      block.setWord(FIELD.number, number++);
      block.setWord(FIELD.total, total);
    }
    if (block.family === own[0]?.family && block.family !== family && !block.has(FLAG.file)) {
      block.setFlag(FLAG.family, family !== undefined);
      block.setWord(FIELD.family, family ?? 0);
    }
    return block.bytes;
  }

  function finished(block: Block): Uint8Array {
    if (!hasSameBlocks) tags.give(block);
    if (!hasSameBlocks || changed.size) updateMd5(block);
    if (container && image.end !== before.end) block.setWord(FIELD.family, image.end);
    return numbered(block);
  }

  function made(address: number): Block {
    const block = newBlock(address, container ? Math.min(size, image.end - address) : size, family);
    block.bytes.set(image.read(address, block.size), HEADER);
    if (!container) return block;
    if (HEADER + block.size + container.fileName.length >= FIELD.lastMagic)
      throw new InputError(
        'The file’s name does not fit in a block beside the payload. Use a smaller payload size.',
      );
    block.setWord(FIELD.flags, container.word(FIELD.flags) & ~(FLAG.md5 | FLAG.tags));
    block.setWord(FIELD.family, container.word(FIELD.family));
    block.bytes.set(container.fileName, HEADER + block.size);
    return block;
  }

  const addresses = addressesOf(added, size);
  let next = addresses.next();
  function* addedBelow(address: number): Generator<Uint8Array> {
    for (; !next.done && next.value < address; next = addresses.next()) yield finished(made(next.value));
  }

  for (const block of blocks) {
    const copy = new Block(Uint8Array.from(block.bytes));
    if (kept.has(block)) {
      yield* addedBelow(block.address);
      if (changed.has(block)) copy.bytes.set(image.read(block.address, block.size), HEADER);
      yield finished(copy);
    } else if (block.image !== firmware.image) {
      yield companions.has(block) ? numbered(copy) : copy.bytes;
    }
    if (block === own.at(-1)) yield* addedBelow(Number.POSITIVE_INFINITY);
  }
  yield* addedBelow(Number.POSITIVE_INFINITY);
  if (number > 0 && image.segments.length) tags.check();
}
