import { attempt, type Outcome } from './input-error';
import type { Order } from './order';
import { type Decoded, VALUE_TYPES } from './types';

/** The most bytes that any value type reads. */
export const INSPECT_SIZE = Math.max(...VALUE_TYPES.map((type) => type.size));

/** By type name, then by order. A type with no byte order is read once, as `big`. */
export type Inspection = Record<string, Partial<Record<Order, Outcome<Decoded>>>>;

/** Reads the start of `bytes` as every type, in every order. */
export function inspect(bytes: Uint8Array): Inspection {
  return Object.fromEntries(
    VALUE_TYPES.map((type) => {
      const orders: readonly Order[] = type.orders.length ? type.orders : ['big'];
      return [
        type.name,
        Object.fromEntries(orders.map((order) => [order, attempt(() => type.read(bytes, order))])),
      ];
    }),
  );
}
