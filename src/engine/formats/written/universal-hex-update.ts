// Puts one board's image back into the Universal Hex file that it came from.
//
// While the image has data at the same addresses, only the records whose bytes changed are written anew. Otherwise the
// board's records give way to one section, which ends on a multiple of 512 bytes, as the board's flasher requires.

import { InputError } from '../../values/input-error';
import { TextBytes } from '../../values/text-bytes';
import {
  BLOCK_END,
  BLOCK_START,
  BOARD_DATA,
  boardIn,
  DATA,
  END,
  FRAME,
  LINEAR,
  NO_BOARD,
  OTHER_DATA,
  PADDING,
  readIntelHex,
  recordFault,
  SEGMENT,
} from '../firmware/intel-hex';
import { Lines } from '../firmware/lines';
import type { Firmware } from '../firmware/model';
import { intelRecord } from './firmware';
import { Memory } from './memory';

const SECTOR = 512;
/** The flasher takes no longer record. */
const LONGEST = 32;
const CHUNK = 1 << 16;

interface Entry {
  type: number;
  board: string;
  /** It lies between the start of a block and its end. */
  isInBlock: boolean;
  upper: number;
  offset: number;
  length: number;
  /** Where its text lies in the file. */
  start: number;
  end: number;
}

const isData = ({ type }: Entry): boolean => type === DATA || type === BOARD_DATA;
const isAddress = ({ type }: Entry): boolean => type === LINEAR || type === SEGMENT;

/** The records that could be read. */
function entriesOf(file: Uint8Array): Entry[] {
  const entries: Entry[] = [];
  let board = NO_BOARD;
  let isInBlock = false;
  let upper = 0;
  for (const lines = new Lines(file, () => {}); lines.next(); ) {
    if (recordFault(lines)) continue;
    const type = lines.field(3, 1);
    if (type === LINEAR || type === SEGMENT) upper = lines.field(4, 2) * (type === LINEAR ? 0x10000 : 16);
    if (type === END) upper = 0;
    if (type === BLOCK_START) {
      board = boardIn(lines);
      isInBlock = true;
      // A block's first record is the address before this one.
      const previous = entries.at(-1);
      if (previous && isAddress(previous)) previous.board = board;
    }
    const { start, end } = lines;
    const offset = lines.field(1, 2);
    entries.push({ type, board, isInBlock, upper, offset, length: lines.size - FRAME, start, end });
    if (type === BLOCK_END || type === END) isInBlock = false;
  }
  return entries;
}

/** Records keep their lengths, so every block stays where it was. */
function withNewBytes(file: Uint8Array, own: Entry[], before: Memory, image: Memory): Uint8Array {
  const result = Uint8Array.from(file);
  const out = new TextBytes();
  for (const { type, upper, offset, length, start } of own.filter(isData)) {
    if (image.agreesWith(before, upper + offset, length)) continue;
    out.length = 0;
    intelRecord(out, type, offset, image.read(upper + offset, length), '');
    result.set(out.view(), start);
  }
  return result;
}

class SectionWriter {
  private readonly out = new TextBytes();
  private taken = 0;
  /** Unknown until an address has been written. */
  upper: number | undefined;

  constructor(
    private readonly file: Uint8Array,
    private readonly newline: string,
  ) {}

  /** What has been written, once there are at least `least` bytes of it. */
  *take(least: number): Generator<Uint8Array> {
    if (this.out.length < least) return;
    this.taken += this.out.length;
    yield this.out.view();
    this.out.length = 0;
  }

  copy({ start, end }: Entry): void {
    this.out.append(this.file.subarray(start, end));
    this.out.text(this.newline);
  }

  record(type: number, offset: number, data: ArrayLike<number>): void {
    intelRecord(this.out, type, offset, data, this.newline);
  }

  reach(address: number): void {
    const high = Math.floor(address / 0x10000);
    if (high * 0x10000 !== this.upper) this.record(LINEAR, 0, [high >> 8, high & 255]);
    this.upper = high * 0x10000;
  }

  /** Writes the fewest records that end the section on a boundary. */
  endSection(): void {
    const frame = 1 + 2 * FRAME + this.newline.length;
    const digitsIn = (records: number): number =>
      (SECTOR - ((this.taken + this.out.length + records * frame) % SECTOR)) % SECTOR;
    let records = 1;
    while (records < SECTOR && (digitsIn(records) % 2 || digitsIn(records) > 2 * LONGEST * records))
      records++;
    for (let left = digitsIn(records) >> 1; records > 0; records--) {
      const length = Math.min(LONGEST, left);
      this.record(records > 1 ? PADDING : BLOCK_END, 0, new Uint8Array(length).fill(0xff));
      left -= length;
    }
  }
}

function* section(out: SectionWriter, own: Entry[], image: Memory): Generator<Uint8Array> {
  const opening = own.find(({ type }) => type === BLOCK_START);
  const type = own.find(isData)?.type ?? DATA;
  out.upper = undefined;
  out.reach(image.segments[0]?.start ?? 0);
  if (opening) out.copy(opening);
  for (const { start, end } of image.segments) {
    for (let address = start; address < end; ) {
      const length = Math.min(LONGEST - (address % LONGEST), end - address);
      out.reach(address);
      out.record(type, address % 0x10000, image.read(address, length));
      address += length;
      yield* out.take(CHUNK);
    }
  }
  for (const entry of own) if (entry.type === OTHER_DATA) out.copy(entry);
  if (opening) out.endSection();
}

const SECTION_TYPES = [DATA, BOARD_DATA, SEGMENT, LINEAR, BLOCK_START, BLOCK_END];

export function* updateUniversalHex(
  file: Uint8Array,
  { image: board = NO_BOARD, crlf }: Firmware,
  image: Memory,
): Generator<Uint8Array> {
  const entries = entriesOf(file);
  const isOwn = (entry: Entry): boolean =>
    entry.board === board &&
    (SECTION_TYPES.includes(entry.type) ||
      (entry.isInBlock && (entry.type === PADDING || entry.type === OTHER_DATA)));
  const own = entries.filter(isOwn);
  const reading = readIntelHex(new Lines(file, () => {}), { image: board });
  const before = Memory.of(reading);
  if (reading.fault)
    throw new InputError(
      `Line ${reading.fault.line} of the Universal Hex file is damaged, so its boards cannot be told apart safely. Keep only this image, or write it in another format.`,
    );
  if (image.hasSameAddresses(before)) return yield withNewBytes(file, own, before, image);

  const out = new SectionWriter(file, crlf ? '\r\n' : '\n');
  if (own.length === 0) yield* section(out, own, image);
  for (const entry of entries) {
    if (entry === own[0]) yield* section(out, own, image);
    if (isOwn(entry)) continue;
    // A block with no address of its own went on from the records that have been replaced.
    if (isData(entry) && entry.upper !== (out.upper ?? 0)) out.reach(entry.upper);
    if (isAddress(entry) || entry.type === END) out.upper = entry.upper;
    out.copy(entry);
    yield* out.take(CHUNK);
  }
  yield* out.take(0);
}
