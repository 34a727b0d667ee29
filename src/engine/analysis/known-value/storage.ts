// The ways in which a number may be stored, and how unusual each is.
//
// A cost is in bits: each one more makes a thing half as likely. The costs in one table add up to a chance of about 1.
import { type Order, orderApplies } from '../../values/order';
import { valueType } from '../../values/types';

export interface Storage {
  type: string;
  order: Order;
  size: number;
  kind: 'unsigned' | 'signed' | 'float' | 'bcd';
  cost: number;
  /** NaN where the bytes hold no such number. */
  read(bytes: Uint8Array, at: number): number;
}

// biome-ignore format: one row per kind
const TYPE_COSTS: Record<string, number> = {
  u8: 3, u16: 2.5, u24: 6.5, u32: 3.5, u64: 7,
  i8: 4, i16: 2.5, i24: 6.5, i32: 3.5, i64: 7.5,
  f16: 8, f32: 2.5, f64: 4.5,
  bcd8: 6, bcd16: 6, bcd32: 7,
};
const ORDER_COSTS: Record<Order, number> = { little: 1, big: 1.1, CDAB: 3.5, BADC: 4.5 };
const KINDS = { u: 'unsigned', i: 'signed', f: 'float', b: 'bcd' } as const;

function readerOf(type: string, order: Order): Storage['read'] {
  const isBcd = type.startsWith('bcd');
  const { numberAt } = valueType(isBcd ? type.replace('bcd', 'u') : type);
  if (!isBcd) return (bytes, at) => Number(numberAt?.(bytes, at, order));
  return (bytes, at) => {
    const digits = Number(numberAt?.(bytes, at, order)).toString(16);
    return /[a-f]/.test(digits) ? Number.NaN : Number(digits);
  };
}

function ordersOf(size: number): Order[] {
  if (size === 1) return ['little'];
  // In two bytes the mixed orders are the plain ones again.
  return (Object.keys(ORDER_COSTS) as Order[]).filter(
    (order, i) => i < 2 || (size > 2 && orderApplies(order, size)),
  );
}

export const STORAGES: readonly Storage[] = Object.entries(TYPE_COSTS).flatMap(([type, cost]) => {
  const { size } = valueType(type);
  const kind = KINDS[type[0] as keyof typeof KINDS];
  return ordersOf(size).map((order) => ({
    type,
    order,
    size,
    kind,
    cost: cost + (size > 1 ? ORDER_COSTS[order] : 0),
    read: readerOf(type, order),
  }));
});

export const LARGEST_SIZE = 8;

export interface Scaling {
  scale: number;
  cost: number;
}

const scalings = (rows: [scale: number, cost: number][]): Scaling[] =>
  rows.map(([scale, cost]) => ({ scale, cost }));

// biome-ignore format: one row per kind
const DECIMAL_SCALES = scalings([
  [1, 1.5], [0.1, 2.5], [0.01, 3], [0.001, 4], [1e-4, 6], [1e-5, 7], [1e-6, 6], [1e-7, 7], [1e-8, 9], [1e-9, 8],
  [10, 5.5], [100, 6.5], [1000, 6.5],
]);

/** Fixed point is a power of two, too. */
// biome-ignore format: one row per kind
const BINARY_SCALES = scalings([
  [2 ** -1, 5], [2 ** -2, 5.5], [2 ** -3, 6.5], [2 ** -4, 5], [2 ** -5, 7], [2 ** -6, 7], [2 ** -7, 6.5], [2 ** -8, 5],
  ...[9, 10, 11, 12, 13, 14, 20, 23, 24, 30, 31, 32].map((power): [number, number] => [2 ** -power, 8.5]),
  [2 ** -15, 7], [2 ** -16, 6.5],
  [2, 7], [4, 8], [8, 8.5], [16, 8.5], [256, 9.5], [512, 9.5], [1024, 9],
]);

/** What a converter's largest reading is divided by, as in `x * 3.3 / 4095`. */
export const FULL_SCALES = [255, 1023, 1024, 4095, 4096, 16_383, 16_384, 32_767, 32_768, 65_535, 65_536];

const INTEGER_SCALES = [
  ...scalings([
    [100 / 255, 9],
    [5 / 1023, 10],
    [3.3 / 4095, 10],
  ]),
  ...DECIMAL_SCALES,
  ...BINARY_SCALES,
  ...scalings([
    [0.2, 8.5],
    [0.05, 8],
    [0.02, 8.5],
    [0.005, 8.5],
    [5, 9],
  ]),
];
const FLOAT_SCALES = scalings([
  [1, 0.1],
  [1000, 7],
  [100, 7],
  [10, 9],
  [0.1, 8],
  [0.01, 8],
  [0.001, 7],
]);

export function scalingsOf({ kind }: Pick<Storage, 'kind'>): readonly Scaling[] {
  if (kind === 'float') return FLOAT_SCALES;
  return kind === 'bcd' ? DECIMAL_SCALES : INTEGER_SCALES;
}

export interface Clock extends Scaling {
  /** As it is said after a type: "seconds since 1970". */
  name: string;
  /** In seconds after 1970. */
  epoch: number;
}

function clock(name: string, start: string, scale: number, cost: number): Clock {
  return { name, epoch: Date.parse(`${start}T00:00:00Z`) / 1000, scale, cost };
}

/** GPS time has no leap seconds, and has been this far ahead since 2017. */
const GPS_LEAD = 18;
const GPS = clock('GPS seconds since 1980', '1980-01-06', 1, 5);

export const CLOCKS: readonly Clock[] = [
  clock('Unix seconds since 1970', '1970-01-01', 1, 1),
  clock('Unix milliseconds since 1970', '1970-01-01', 1e-3, 3),
  clock('Unix microseconds since 1970', '1970-01-01', 1e-6, 4.5),
  clock('Unix nanoseconds since 1970', '1970-01-01', 1e-9, 4.5),
  clock('seconds since 2000', '2000-01-01', 1, 4),
  clock('Apple seconds since 2001', '2001-01-01', 1, 5),
  clock('NTP seconds since 1900', '1900-01-01', 1, 5),
  clock('Mac seconds since 1904', '1904-01-01', 1, 5.5),
  { ...GPS, epoch: GPS.epoch - GPS_LEAD },
  { ...GPS, name: 'GPS seconds since 1980, without leap seconds', cost: 6 },
  clock('FILETIME ticks since 1601', '1601-01-01', 1e-7, 4),
  clock('.NET ticks since the year 1', '0001-01-01', 1e-7, 5.5),
  clock('spreadsheet days since 1899', '1899-12-30', 86_400, 5.5),
  clock('days since 1970', '1970-01-01', 86_400, 6.5),
];

/** Zones lie this many seconds apart, and at most this far from UTC. */
export const ZONES = { step: 900, farthest: 14 * 3600 };
