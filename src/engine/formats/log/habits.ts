// What a log's lines have in common, which says more than any one of them.
import { type Judged, type LogLine, shapeOf } from './payload';

const MAX_SHAPES = 1000;
const MAX_MISFIT = 24;
/** So many lines of one shape, each of which ends in a byte, are a program that prints its data byte by byte. */
const LEAST_COLUMN = 3;

const isLoneByte = ({ bytes, isLast }: Judged): boolean => bytes.length === 1 && isLast;
const saysHex = ({ tokens: [token] }: Judged): boolean =>
  token !== undefined && (token.isPrefixed || /^(0.|\d[a-fA-F]|[a-fA-F]\d|[A-F]{2})$/.test(token.digits));

/** The shapes of the lines that give one byte each. */
function columnsIn(lines: readonly LogLine[], radix: number): Set<string> {
  const lone = lines.flatMap(({ runs }) => runs.filter(isLoneByte));
  const tally = new Map<string, number>();
  for (const { shape } of lone) tally.set(shape, (tally.get(shape) ?? 0) + 1);
  const shapes = lone
    .filter((run) => (radix === 16 ? saysHex(run) : run.isAnnounced))
    .map(({ shape }) => shape);
  return new Set(shapes.filter((shape) => (tally.get(shape) ?? 0) >= LEAST_COLUMN));
}

/** What the lines so far have shown, by which the doubtful runs of others are judged. */
export class Habits {
  private readonly shapes = new Set<string>();
  private readonly uncounted = new Set<string>();
  private readonly columns: Set<string>;
  /** The shapes of fields such as `crc: a5`, whose other values may have no letter. */
  private readonly fields: Set<string>;
  private readonly isStamped: boolean;
  private hasSure = false;

  /** `lines` are the first of the log. */
  constructor(lines: readonly LogLine[], radix: number) {
    for (const line of lines) this.learn(line);
    const fields = lines.flatMap(({ runs }) =>
      runs.filter((run) => run.standing === 'identifier' && run.isLast),
    );
    this.columns = columnsIn(lines, radix);
    this.isStamped = lines.some((line) => line.isStamped);
    this.fields = new Set(fields.map(({ shape }) => shape));
  }

  learn({ runs }: LogLine): void {
    for (const run of runs) {
      if (run.standing !== 'sure') continue;
      this.hasSure = true;
      if (this.shapes.size >= MAX_SHAPES) continue;
      this.shapes.add(run.shape);
      if (!run.count) this.uncounted.add(run.shape);
    }
  }

  /** One line in 256 starts with its own length by chance, so all lines of a shape must. */
  startsWithCount(run: Judged): boolean {
    return run.count === 'first' && !this.uncounted.has(run.shape);
  }

  /** Whether a run that is left out deserves a warning. */
  couldBeData(run: Judged): boolean {
    if (run.standing === 'sure' || (run.standing === 'identifier' && run.isAnnounced)) return true;
    // Someone who explains a frame gives each of its fields a line, and some fields are one byte.
    if (!this.isStamped && run.isSetOff && run.tokens.length === 1 && run.to - run.from === 2 && saysHex(run))
      return true;
    if (isLoneByte(run))
      return this.columns.has(run.shape) || (!this.hasSure && this.columns.size > 0 && saysHex(run));
    return (
      run.form === 'spaced' && run.tokens.length > 1 && run.tokens.every(({ digits }) => digits.length > 1)
    );
  }

  /** For a line that gave no bytes, the number that it has where lines of its shape have theirs. */
  misfitIn({ rest }: LogLine): string | undefined {
    const end = rest.trimEnd().slice(-MAX_MISFIT);
    const number = /(?<![\w.-])-?\d[\w.]*$/.exec(end)?.[0];
    const shape = number && shapeOf(rest.trimEnd().slice(0, -number.length));
    const isKnown = shape && /[a-z]/i.test(shape) && (this.shapes.has(shape) || this.columns.has(shape));
    return isKnown ? number : undefined;
  }

  /** The runs of a line that are data. */
  payloadOf({ runs }: LogLine): Judged[] {
    const sure = runs.filter((run) => run.standing === 'sure');
    // `read 10: 01 02 03` has one payload, and `TX: 01 02 RX: 03 04` has two.
    if (sure.length > 1)
      return sure.filter((run, i) => run.bytes.length > 1 || i === sure.length - 1 || run.isLast);
    if (sure.length) return sure;
    const isUsual = (run: Judged): boolean =>
      this.shapes.has(run.shape) && (run.isLast || run.tokens.length > 1);
    const goesOn = (run: Judged): boolean =>
      run.isAlone &&
      this.hasSure &&
      (run.form !== 'solid' || run.standing !== 'weak') &&
      run.tokens[0]?.digits.length !== 1;
    const usual = runs.find((run) => isUsual(run) || goesOn(run));
    if (usual) return [usual];
    if (this.hasSure) return [];
    if (this.columns.size) return runs.filter((run) => run.isLast && this.columns.has(run.shape));
    return runs.filter((run) => run.standing === 'identifier' || (run.isLast && this.fields.has(run.shape)));
  }
}
