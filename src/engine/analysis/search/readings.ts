// A number is looked for at every offset and in several orders, so the same bytes can match in many ways.
// Replacing needs one reading of the data. It takes the one that is plain, or else asks.
import type { Range } from '../../document/piece';
import { toHex } from '../../values/hex';
import { ORDERS, type Order } from '../../values/order';
import { plural } from '../../values/quantity';
import { valueType } from '../../values/types';
import type { Query } from './query';

/** Which of the matches are the number, and not a chance view of other numbers' bytes. */
export interface Reading {
  /** Absent where each match keeps its own order. */
  order?: Order;
  /** The remainder of their addresses, when divided by the type's size. Absent where they may stand anywhere. */
  phase?: number;
}

export interface Choice {
  label: string;
  reading: Reading;
}

/** What the user must choose before anything is replaced. */
export interface Doubt {
  reason: string;
  choices: Choice[];
  /** An alignment that would keep the search from coming to such a match. */
  align?: number;
}

/** What is known of the matches in one reading. */
class Tally {
  count = 0;
  overlaps = false;
  private end = 0;

  add({ start, end }: Range): void {
    this.count++;
    this.overlaps ||= start < this.end;
    this.end = end;
  }
}

/** Matches, counted in all and by their phase. */
class Tallies {
  readonly anywhere = new Tally();
  readonly byPhase: Tally[];

  constructor(size: number) {
    this.byPhase = Array.from({ length: size }, () => new Tally());
  }

  add(match: Range, phase: number): void {
    this.anywhere.add(match);
    this.at(phase).add(match);
  }

  at(phase?: number): Tally {
    return phase === undefined ? this.anywhere : (this.byPhase[phase] as Tally);
  }
}

const MAX_CHOICES = 8;
const HIDDEN_ORDER = 'The number reads the same in several byte orders, but its replacement does not.';

const nameOf = (order: Order): string => (order === 'little' || order === 'big' ? `${order}-endian` : order);

/** Is given the matches in order of address, and then says how they can be read. */
export class Readings {
  /** Values of an array stand at multiples of this. A type whose size varies has no such places. */
  private readonly size: number;
  private readonly basePhase: number;
  /** The replacement in each order, as hex. */
  private readonly written: ReadonlyMap<Order, string>;
  private readonly all: Tallies;
  private readonly byOrder: Record<Order, Tallies>;
  /** Some match reads the same in orders in which the replacement does not, as 0 does. */
  private hidesOrder = false;
  private alignedEnd = 0;
  /** The end of the first unaligned match that no aligned one overlaps. */
  private strayEnd?: number;

  constructor(
    private readonly query: Query,
    base: bigint,
    replacement: string,
  ) {
    const type = valueType(query.type);
    const isFixed = type.numberAt || type.write(query.text, 'big').length === type.size;
    this.size = isFixed ? type.size : 1;
    this.basePhase = Number(base % BigInt(this.size));
    this.written = new Map(type.orders.map((order) => [order, toHex(type.write(replacement, order))]));
    this.all = new Tallies(this.size);
    const tallies = ORDERS.map((order) => [order, new Tallies(this.size)]);
    this.byOrder = Object.fromEntries(tallies);
  }

  private phaseOf(offset: number): number {
    return (this.basePhase + offset) % this.size;
  }

  private writeAlike(orders: readonly Order[]): boolean {
    return orders.every((order) => this.written.get(order) === this.written.get(orders[0] as Order));
  }

  add(match: Range, orders: readonly Order[]): void {
    const phase = this.phaseOf(match.start);
    this.all.add(match, phase);
    for (const order of orders) this.byOrder[order].add(match, phase);
    this.hidesOrder ||= orders.length > 1 && !this.writeAlike(orders);
    if (phase === 0) {
      this.alignedEnd = match.end;
      if (match.start < (this.strayEnd ?? 0)) this.strayEnd = undefined;
    } else if (match.start >= this.alignedEnd) {
      this.strayEnd ??= match.end;
    }
  }

  includes({ order, phase }: Reading, match: Range, orders: readonly Order[]): boolean {
    return (!order || orders.includes(order)) && (phase === undefined || phase === this.phaseOf(match.start));
  }

  private tallyOf({ order, phase }: Reading): Tally {
    return (order ? this.byOrder[order] : this.all).at(phase);
  }

  /** The phases that are likely to be meant: that of aligned addresses, and that of the searched range's `start`. */
  private likelyPhases(start: number): number[] {
    return [...new Set([0, this.phaseOf(start)])];
  }

  /**
   * The one reading that accounts for every match. Either the matches stand apart and in step, or each that is not
   * aligned is only another view of one that is. In both cases they must agree on what is to be written.
   */
  private plainReading(start: number): Reading | undefined {
    const { count, overlaps } = this.all.anywhere;
    const areInStep = this.query.align > 1 || this.all.byPhase.some((tally) => tally.count === count);
    const areViewsOfAligned = this.strayEnd === undefined && this.phaseOf(start) === 0;
    if (!(areInStep && !overlaps) && !areViewsOfAligned) return undefined;
    const phase = areInStep && !overlaps ? undefined : 0;
    const meant = this.all.at(phase);
    const orders = ORDERS.filter((order) => this.countOf({ order, phase }) === meant.count);
    return orders.length && this.writeAlike(orders) && !meant.overlaps
      ? { order: orders[0], phase }
      : undefined;
  }

  private possibleReadings(start: number): Reading[] {
    const isUsable = (reading: Reading): boolean =>
      this.countOf(reading) > 0 && !this.tallyOf(reading).overlaps;
    const inEachOrder = (phase?: number): Reading[] =>
      ORDERS.map((order) => ({ order, phase })).filter(isUsable);
    const inArrays = this.likelyPhases(start).flatMap(inEachOrder);
    const anywhere = inEachOrder().filter(
      (reading) =>
        !inArrays.some(
          (other) => other.order === reading.order && this.countOf(other) === this.countOf(reading),
        ),
    );
    const likely = [...inArrays, ...anywhere];
    const isMixed = likely.every((reading) => this.countOf(reading) < this.countOf({}));
    if (isMixed && isUsable({}) && !this.hidesOrder) likely.push({});
    return likely.length ? likely : [...this.all.byPhase.keys()].flatMap(inEachOrder);
  }

  private describeOrder(order?: Order): string {
    if (this.written.size === 0) return this.query.type;
    return order ? `${nameOf(order)} ${this.query.type}` : `${this.query.type} in the order of each match`;
  }

  private describePlace(phase?: number): string {
    if (phase === undefined) return 'at any address';
    return phase === 0 ? `at multiples of ${this.size}` : `at ${phase} past multiples of ${this.size}`;
  }

  private doubt(start: number): Doubt {
    const { count, overlaps } = this.all.anywhere;
    const reasons = [
      overlaps && 'Some matches overlap.',
      ORDERS.every((order) => this.countOf({ order }) < count) && 'The matches differ in byte order.',
      this.hidesOrder && HIDDEN_ORDER,
      this.all.at(0).count < count && `Some matches are not at multiples of ${this.size}.`,
    ];
    const choices = this.possibleReadings(start).map((reading) => ({
      reading,
      label: `${plural(this.countOf(reading), 'value')} as ${this.describeOrder(reading.order)}, ${this.describePlace(reading.phase)}`,
    }));
    return {
      reason: reasons.filter(Boolean).join(' '),
      choices: choices.slice(0, MAX_CHOICES),
    };
  }

  /** `start` is that of the range that was searched. */
  ofAll(start: number): Reading | Doubt {
    return this.plainReading(start) ?? this.doubt(start);
  }

  /** How to replace one match. It alone must have been added. `neighbours` are the matches before and after it. */
  ofOne(match: Range, neighbours: readonly Range[]): Reading | Doubt {
    const isOverlapped = neighbours.some(({ start, end }) => start < match.end && end > match.start);
    const isSuspect = isOverlapped && this.phaseOf(match.start) !== 0 && this.query.align === 1;
    const orders = ORDERS.filter((order) => this.countOf({ order }) > 0);
    if (!isSuspect && !this.hidesOrder) return { order: orders[0] };
    return {
      align: isSuspect ? this.size : undefined,
      reason: isSuspect
        ? `This match overlaps another and is not at a multiple of ${this.size}, so it may be parts of two values.`
        : HIDDEN_ORDER,
      choices: orders.map((order) => ({
        reading: { order },
        label: `this match as ${this.describeOrder(order)}`,
      })),
    };
  }

  /** What a reading assumes, for the message that follows the change. */
  describe({ order, phase }: Reading): string {
    const how = this.describeOrder(order);
    if (phase !== undefined) return `${how} ${this.describePlace(phase)}`;
    return this.countOf({ order, phase: 0 }) < this.countOf({ order }) ? `unaligned ${how}` : how;
  }

  countOf(reading: Reading): number {
    return this.tallyOf(reading).count;
  }
}
