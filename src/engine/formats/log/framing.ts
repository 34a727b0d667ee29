// Makes frames of the runs of bytes that a reader found. It changes no byte.
//
// 1. A run is a frame, with what its line says of it, or else the line of words above it.
// 2. A run that goes on from the one before joins it, and one that only shows it again is left out.
// 3. Where the lines name no identifier, Modbus frames get theirs from their bytes.
import { toHex } from '../../values/hex';
import { formatCount } from '../../values/quantity';
import { type Line, LineList, linesOf } from '../reading';
import { CanLog } from './can-lines';
import { fieldsOf } from './fields';
import { DIRECTIONS, type FrameList, MAX_FRAMES, printOf } from './frame-list';
import { type Heading, headingOf } from './headings';
import { recogniseModbus } from './modbus';
import { shapeOf } from './payload';
import type { Span, Spans } from './spans';
import { headerOf } from './table-header';
import { timeline } from './times';

interface Found extends Heading {
  start: number;
  end: number;
  line: number;
}

/** Programs that wrap a frame put this many bytes on a line. */
const ROW = 16;
/** ESP-IDF's clock ticks this often, so the rows of one frame may differ by that. */
const TICK = 0.0101;
const MAX_WORDS = 400;
/** nRF Connect and pymodbus show a frame again after these words. */
const ECHO = /" (?:received|sent)\s*$|Data written to|Processing:|Getting Frame/;

class Framer {
  readonly frames: Found[] = [];
  readonly joined = new LineList();
  readonly echoed = new LineList();
  readonly headers = new LineList();
  readonly misread = new LineList();
  readonly can = new CanLog();
  /** Two frames in a row stand after the same words. */
  hasLabels = false;
  /** Reads a row of the table whose header has come. */
  private readRow?: (row: string) => Heading;
  /** The last line, if it had words and no bytes. */
  private above = '';
  /** What is known of the last run. `owed` is what its frame lacks of the length that the log states. */
  private last = { line: 0, size: 0, shape: '', owed: 0, isHeaded: false };

  constructor(private readonly bytes: Uint8Array) {}

  addLine(line: Line, spans: Span[]): void {
    const { text, at, number } = line;
    if (!/\S/.test(text)) return;
    const header = this.frames.length === 0 && headerOf(text);
    if (header) {
      this.readRow = header;
      if (spans.length) this.headers.add(number);
      return;
    }
    const isBare = spans.length === 1 && spans[0]?.from === at && spans[0].to === at + text.length;
    if (isBare || !this.addCanLine(line, spans)) {
      const count = this.frames.length;
      for (const [i, span] of spans.entries()) {
        const before = text.slice((spans[i - 1]?.to ?? at) - at, span.from - at);
        this.addRun(
          number,
          span,
          this.isOffset(before) ? '' : before,
          text.slice(span.to - at, (spans[i + 1]?.from ?? Infinity) - at),
        );
      }
      const frame = this.frames[count];
      if (frame) frame.time = this.can.summedTime ?? frame.time;
      if (frame && this.readRow) this.addCells(frame, this.readRow(text));
    }
    this.above = spans.length ? '' : text.slice(0, MAX_WORDS);
  }

  private addCells(
    frame: Found,
    { time = frame.time, direction = frame.direction, id = frame.id }: Heading,
  ): void {
    Object.assign(frame, { time, direction, id });
  }

  /** A dump within a log counts each frame's bytes from zero. */
  private isOffset(before: string): boolean {
    const offset = parseInt(/^\s*((?:0x)?0[\da-f]{3,}):?\s+$/i.exec(before)?.[1] ?? '', 16);
    const { start = 0, end = 0 } = this.frames.at(-1) ?? {};
    return offset === 0 || (offset === end - start && offset % ROW === 0);
  }

  private addCanLine({ text, number }: Line, spans: Span[]): boolean {
    const can = this.can.read(text);
    if (!can) return false;
    const { data, cells: _, ...heading } = can;
    const first = spans[0]?.start ?? this.frames.at(-1)?.end ?? 0;
    const read = this.bytes.subarray(first, spans.at(-1)?.end ?? first);
    // The reader may have taken a column or two for bytes.
    const skip = read.findLastIndex((_, from) => data.every((byte, i) => read[from + i] === byte));
    const start = first + (data.length ? skip : 0);
    if (start < first) this.misread.add(number);
    else this.frames.push({ ...heading, start, end: start + data.length, line: number });
    return true;
  }

  private hexOf({ start, end }: Pick<Found, 'start' | 'end'>): string {
    return toHex(this.bytes.subarray(start, end), ' ');
  }

  private addRun(line: number, span: Span, before: string, after: string): void {
    const { start, end } = span;
    const size = end - start;
    const { last, above } = this;
    const frame = this.frames.at(-1);
    if (frame && ECHO.test(before + after) && this.hexOf(frame).includes(this.hexOf(span))) {
      this.echoed.add(line);
      return;
    }
    const own = /\S/.test(before) ? headingOf(before, after) : {};
    const shape = before && shapeOf(before);
    if (frame?.end === start && this.goesOn(frame, line, size, own, before)) {
      if (line !== last.line) this.joined.add(line);
      frame.end = end;
      this.last = { ...last, line, size, owed: last.owed - size };
      return;
    }
    const outer = above ? headingOf(above) : {};
    // A line with a time of its own takes words only from one of the same moment.
    const isOuter = !own.time || Math.abs(own.time.seconds - (outer.time?.seconds ?? Infinity)) < TICK;
    const heading = !/\w/.test(before) || (own.time && isOuter) || /:\s*$/.test(above) ? outer : {};
    const time = own.time ?? heading.time ?? (line === last.line ? frame?.time : undefined);
    const direction = own.direction ?? heading.direction;
    const id = own.id ?? heading.id;
    this.frames.push({ start, end, line, time, direction, id, lead: own.lead });
    this.hasLabels ||= /[a-z]/i.test(shape) && shape === last.shape;
    const stated = size >= ROW / 2 ? statedLength(`${above} ${before}`) : 0;
    this.last = { line, size, shape, owed: stated - size, isHeaded: Boolean(time ?? direction ?? id) };
  }

  private goesOn(frame: Found, line: number, size: number, own: Heading, before: string): boolean {
    const { last } = this;
    if (line === last.line) return !own.direction;
    if (line !== last.line + 1) return false;
    const isAlike = shapeOf(before) === last.shape && !own.direction && !own.id;
    if (last.owed >= size && (isAlike || !/\S/.test(before))) return true;
    if (last.size !== ROW || last.owed === 0) return false;
    if (!/\S/.test(before)) return last.isHeaded;
    const rows = (frame.end - frame.start) / ROW;
    const isSoon = own.time && frame.time && own.time.seconds - frame.time.seconds < rows * TICK;
    return isAlike && /\b[VDIWE] \(\d+\)/.test(before) && Boolean(isSoon);
  }
}

function statedLength(words: string): number {
  if (!/\d/.test(words)) return 0;
  return fieldsOf(words.slice(0, 2 * MAX_WORDS)).counts.findLast(({ isNamed }) => isNamed)?.values[0] ?? 0;
}

/** Numbers before the bytes that have letters, or that fall as well as rise, are no times. */
function identifyByLeads(frames: Found[]): string[] {
  const leads = frames.flatMap(({ lead }) => lead ?? []);
  const falls = leads.filter((lead, i) => Number(lead) < Number(leads[i - 1])).length;
  const areNumbers = leads.every((lead) => /^\d+$/.test(lead)) && falls <= leads.length / 10;
  if (areNumbers || leads.length < frames.length) return [];
  for (const frame of frames) Object.assign(frame, { id: frame.lead, time: undefined });
  return ['The number before the bytes is taken as an identifier.'];
}

/** Gives Modbus frames their identifiers, and says so. */
function identifyByBytes(frames: Found[], bytes: Uint8Array): string[] {
  if (frames.some(({ id }) => id)) return [];
  const bytesOf = (frame?: Found): Uint8Array => bytes.subarray(frame?.start, frame?.end);
  const modbus = recogniseModbus(frames.length, (index) => bytesOf(frames[index]));
  if (!modbus) return [];
  for (const frame of frames) frame.id = modbus.idOf(bytesOf(frame));
  return [`They are ${modbus.name}, identified by address and function.`];
}

function columnsOf(frames: Found[]): Omit<FrameList, 'version' | 'size' | 'print' | 'isLog'> {
  const names = new Map([['', 0]]);
  for (const { id = '' } of frames) if (!names.has(id)) names.set(id, names.size);
  let stampEnd = 0;
  return {
    ...timeline(frames.map(({ time }) => time)),
    starts: Uint32Array.from(frames, ({ start }) => start),
    ends: Uint32Array.from(frames, ({ end }) => end),
    lines: Uint32Array.from(frames, ({ line }) => line),
    stamps: frames.map(({ time }) => time?.stamp ?? '').join(''),
    stampEnds: Uint32Array.from(frames, ({ time }) => {
      stampEnd += time?.stamp.length ?? 0;
      return stampEnd;
    }),
    directions: Uint8Array.from(frames, ({ direction = '' }) => DIRECTIONS.indexOf(direction)),
    ids: Uint32Array.from(frames, ({ id = '' }) => names.get(id) ?? 0),
    names: [...names.keys()],
  };
}

/** `text` still has its times. `isPlain` says that the reader saw nothing but hex in it. */
export function framesOf(
  text: string,
  spans: Spans,
  bytes: Uint8Array,
  isPlain: boolean,
): FrameList | undefined {
  const { all } = spans;
  // Hex that is merely wrapped into very many lines should cost nothing more.
  if (spans.isCut && isPlain && !/\d:\d\d:\d\d/.test(text.slice(0, all[0]?.from))) return undefined;
  const framer = new Framer(bytes);
  const { frames } = framer;
  let next = 0;
  let cutAt: number | undefined;
  for (const line of linesOf(text)) {
    if (frames.length >= MAX_FRAMES || (spans.isCut && next === all.length)) {
      if (spans.isCut || next < all.length) cutAt = line.number;
      break;
    }
    const first = next;
    while ((all[next]?.from ?? Infinity) < line.at + line.text.length) next++;
    framer.addLine(line, all.slice(first, next));
  }
  if (frames.length === 0) return undefined;
  const leads = identifyByLeads(frames);
  const isLog = framer.hasLabels || frames.some(({ time, direction, id }) => time ?? direction ?? id);
  const protocol = identifyByBytes(frames, bytes);
  const columns = columnsOf(frames);
  const remarks = [
    ...(cutAt
      ? [
          `Frames are listed from at most ${formatCount(MAX_FRAMES)} lines, so those from line ${formatCount(cutAt)} on are left out.`,
        ]
      : []),
    ...framer.misread.say(
      (lines) => `Left out ${lines}, where the bytes that were read are not the frame’s.`,
    ),
    ...framer.headers.say(
      (lines) => `The names of the columns on ${lines} were read as bytes, and are no frame.`,
    ),
    ...framer.can.remarks,
    ...leads,
    ...protocol,
    ...columns.remarks,
    ...framer.joined.say((lines) => `The bytes on ${lines} are taken to continue the frame before.`),
    ...framer.echoed.say((lines) => `Left out ${lines}, where the log shows a frame again.`),
  ];
  return { ...columns, version: 1, size: bytes.length, print: printOf(bytes), isLog, remarks };
}
