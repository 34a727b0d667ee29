// The blocks of a UF2 file, as reading and saving both see them.
import { quote } from '../../values/input-error';
import { describeFamily, RP2_ABSOLUTE } from './families';
import { FIRMWARE_FORMATS, type ImageName } from './model';

export const BLOCK = 512;
export const HEADER = 32;
/** The offsets of a block's words. A block of a file container has the file's size in place of a family. */
export const FIELD = { flags: 8, address: 12, size: 16, number: 20, total: 24, family: 28, lastMagic: 508 };
export const FLAG = { notForFlash: 0x1, file: 0x1000, family: 0x2000, md5: 0x4000, tags: 0x8000 };
/** Where a block with the MD5 flag has a region's address, its length and its digest. */
export const MD5_FIELD = { address: 484, length: 488, digest: 492 };
export const MAGICS = [
  [0, 0x0a324655],
  [4, 0x9e5d5157],
  [FIELD.lastMagic, 0x0ab16f30],
] as const;

const IGNORE_TAG = 0x9957e3;
export const SHA2_TAG = 0xb46db0;
const MARKER_BYTE = 0xef;

export class Block {
  private readonly view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  word(at: number): number {
    return this.view.getUint32(at, true);
  }

  setWord(at: number, value: number): void {
    this.view.setUint32(at, value, true);
  }

  has(flag: number): boolean {
    return (this.word(FIELD.flags) & flag) !== 0;
  }

  setFlag(flag: number, isOn: boolean): void {
    const flags = this.word(FIELD.flags);
    this.setWord(FIELD.flags, isOn ? flags | flag : flags & ~flag);
  }

  get address(): number {
    return this.word(FIELD.address);
  }

  get size(): number {
    return this.word(FIELD.size);
  }

  get payload(): Uint8Array {
    return this.bytes.subarray(HEADER, HEADER + this.size);
  }

  get family(): number | undefined {
    return this.has(FLAG.family) && !this.has(FLAG.file) ? this.word(FIELD.family) : undefined;
  }

  get fault(): string | undefined {
    if (this.bytes.length < BLOCK) return `The block has ${this.bytes.length} of its ${BLOCK} bytes.`;
    if (MAGICS.some(([at, magic]) => this.word(at) !== magic)) return 'The block’s magic numbers are wrong.';
    return this.size > FIRMWARE_FORMATS.uf2.longestRecord
      ? `The block’s length says ${this.size}, more than it can hold.`
      : undefined;
  }

  /** Where tags start: at the first multiple of four after the payload. */
  get tagsAt(): number {
    return HEADER + 4 * Math.ceil(this.size / 4);
  }

  /** The types of its extension tags, and the bytes of them all. */
  get tags(): { types: number[]; bytes: Uint8Array } {
    const types: number[] = [];
    let at = this.tagsAt;
    while (this.has(FLAG.tags) && at < FIELD.lastMagic && this.bytes[at]) {
      types.push(this.word(at) >>> 8);
      at += 4 * Math.ceil((this.bytes[at] as number) / 4);
    }
    return { types, bytes: this.bytes.subarray(this.tagsAt, Math.min(at, FIELD.lastMagic)) };
  }

  /** In a file container, the bytes of the file's name. */
  get fileName(): Uint8Array {
    const rest = this.bytes.subarray(HEADER + this.size, FIELD.lastMagic);
    return rest.includes(0) ? rest.subarray(0, rest.indexOf(0)) : rest;
  }

  /** Files for the RP2350 start with a block that only prepares the boot loader. Early tools gave it no tag. */
  get isMarker(): boolean {
    if (this.family !== RP2_ABSOLUTE) return false;
    const isFirstOfTwo = this.word(FIELD.number) === 0 && this.word(FIELD.total) === 2;
    return (
      this.tags.types.includes(IGNORE_TAG) ||
      (isFirstOfTwo && this.payload.every((byte) => byte === MARKER_BYTE))
    );
  }

  /** The key of the image that it is part of, if any. */
  get image(): string | undefined {
    if (this.has(FLAG.file)) return `file ${new TextDecoder().decode(this.fileName)}`;
    return this.has(FLAG.notForFlash) || this.isMarker ? undefined : keyOfFamily(this.family);
  }

  get imageName(): ImageName {
    const key = this.image ?? '';
    const name = this.has(FLAG.file)
      ? `the file ${quote(new TextDecoder().decode(this.fileName))}`
      : describeFamily(this.family);
    return { key, name };
  }
}

export const keyOfFamily = (family: number | undefined): string => `family ${family ?? 'none'}`;

export function* blocksOf(file: Uint8Array): Generator<Block> {
  for (let at = 0; at < file.length; at += BLOCK) yield new Block(file.subarray(at, at + BLOCK));
}

/** A block with no payload yet. */
export function newBlock(address: number, size: number, family: number | undefined): Block {
  const block = new Block(new Uint8Array(BLOCK));
  for (const [at, magic] of MAGICS) block.setWord(at, magic);
  block.setFlag(FLAG.family, family !== undefined);
  block.setWord(FIELD.address, address);
  block.setWord(FIELD.size, size);
  block.setWord(FIELD.family, family ?? 0);
  return block;
}
