// Gathers records, in any order, into segments.
import { formatAddress } from '../../document/address';
import { MAX_LENGTH } from '../../document/history';
import type { Part } from '../../document/shape';
import { ByteList } from '../../values/byte-list';
import { InputError } from '../../values/input-error';
import { formatCount, formatSize, plural } from '../../values/quantity';
import { LineList, MAX_SEGMENTS, type Reading } from '../reading';
import { type Firmware, otherImages } from './model';

/** A firmware file as far as it could be read. */
export interface FirmwareReading extends Reading {
  firmware: Firmware;
  /** The first record that had to be left out. */
  fault?: { line: number; message: string };
  /** The bytes that an address counts in another reading that is worth offering. */
  otherUnit?: number;
}

/** Records that followed each other in the file and in memory. */
interface Run {
  address: number;
  start: number;
  length: number;
  line: number;
}

const MOST_NAMED = 4;

function sayWhichImage(firmware: Firmware): string[] {
  const shown = firmware.images?.find(({ key }) => key === firmware.image);
  const others = otherImages(firmware).map(({ name }) => name);
  if (!shown || others.length === 0) return [];
  const more = others.length > MOST_NAMED ? ` and ${others.length - MOST_NAMED} more` : '';
  const rest = `the ${others.length > 1 ? 'others' : 'other'} for ${others.slice(0, MOST_NAMED).join(', ')}${more}`;
  return [
    `The file has ${others.length + 1} images, and saving in its own format keeps them all. This one is for ${shown.name}, and ${rest}.`,
  ];
}

export class ImageBuilder {
  private readonly data: ByteList;
  private readonly runs: Run[] = [];
  private readonly bad = new LineList();
  private fault: FirmwareReading['fault'];
  private longest = 0;
  readonly skipped = new LineList();
  readonly remarks: string[] = [];
  readonly warnings: string[] = [];

  /** `unit` is what the file is counted in. */
  constructor(
    expected: number,
    private readonly unit = 'line',
  ) {
    this.data = new ByteList();
    this.data.reserve(expected);
  }

  add(address: number, bytes: Uint8Array, from: number, to: number, line: number): void {
    const { data, runs } = this;
    const length = to - from;
    if (length === 0) return;
    const last = runs[runs.length - 1];
    if (last && last.address + last.length === address) last.length += length;
    else runs.push({ address, start: data.length, length, line });
    const buffer = data.reserve(length);
    for (let i = from, at = data.length; i < to; i++) buffer[at++] = bytes[i] as number;
    data.length += length;
    if (length > this.longest) this.longest = length;
  }

  refuse(line: number, message: string): void {
    this.fault ??= { line, message };
    this.bad.add(line);
  }

  /** Sorts the runs into segments, and gives each run the place that its bytes go to. */
  private arrange(): { parts: Part[]; places: Map<Run, number>; size: number; first: number } {
    const sorted = this.runs.toSorted((a, b) => a.address - b.address);
    const parts: Part[] = [];
    const places = new Map<Run, number>();
    const first = sorted[0]?.address ?? 0;
    let [end, size, segmentStart] = [first, 0, 0];
    for (const run of sorted) {
      if (run.address > end) {
        parts.push(
          { start: segmentStart, length: size - segmentStart },
          { gap: true, length: run.address - end },
        );
        [end, segmentStart] = [run.address, size];
      }
      places.set(run, size - (end - run.address));
      size += Math.max(0, run.address + run.length - end);
      end = Math.max(end, run.address + run.length);
    }
    parts.push({ start: segmentStart, length: size - segmentStart });
    if (parts.length > 2 * MAX_SEGMENTS)
      throw new InputError(`An image holds at most ${formatCount(MAX_SEGMENTS)} segments.`);
    if (end - first > MAX_LENGTH) throw new InputError(`An image spans at most ${formatSize(MAX_LENGTH)}.`);
    return { parts, places, size, first };
  }

  /** Copies the runs in the order of the file, so that a later record wins. */
  private place(places: Map<Run, number>, size: number): { bytes: Uint8Array; conflict?: string } {
    const given = this.data.view();
    if (this.runs.every((run) => places.get(run) === run.start)) return { bytes: given };
    const bytes = new Uint8Array(size);
    const written = size < given.length ? new Uint8Array(size) : undefined;
    let conflicts = 0;
    let firstConflict = '';
    for (const run of this.runs) {
      const at = places.get(run) ?? 0;
      for (let i = 0; written && i < run.length; i++) {
        if (written[at + i] && bytes[at + i] !== given[run.start + i] && conflicts++ === 0) {
          firstConflict = `${formatAddress(BigInt(run.address + i))}, in the records from ${this.unit} ${run.line}`;
        }
        written[at + i] = 1;
      }
      bytes.set(given.subarray(run.start, run.start + run.length), at);
    }
    const conflict = `Records overlap and conflict in ${plural(conflicts, 'byte')}, first at ${firstConflict}. The later records were used.`;
    return { bytes, conflict: conflicts ? conflict : undefined };
  }

  /** Whether two records give different bytes for one address. */
  hasConflicts(): boolean {
    const { places, size } = this.arrange();
    return this.place(places, size).conflict !== undefined;
  }

  /** `original` is the file, where it holds more than this image. */
  finish(firmware: Firmware, original?: Uint8Array): FirmwareReading {
    const { parts, places, size, first } = this.arrange();
    const { bytes, conflict } = this.place(places, size);
    const named = (lines: string): string => lines.replace('line', this.unit);
    return {
      bytes,
      parts,
      base: BigInt(first),
      firmware: { recordLength: this.longest || undefined, ...firmware },
      original,
      fault: this.fault,
      remarks: [
        ...sayWhichImage(firmware),
        ...this.remarks,
        ...this.skipped.say((lines) => `Skipped ${named(lines)}, with no data for the image.`),
      ],
      warnings: [
        ...this.bad.say((lines) => `Left out ${named(lines)}, which could not be read.`),
        ...this.warnings,
        ...(conflict ? [conflict] : []),
      ],
    };
  }
}
