// Offsets are numbers and addresses are bigints. This module is the only place where one becomes the other.
import { InputError } from '../values/input-error';
import type { Content } from './history';
import { lengthOf } from './tree';

export const MAX_ADDRESS = 2n ** 64n - 1n;

export const addressAt = (base: bigint, offset: number): bigint => base + BigInt(offset);

/** Bare hex digits, at least eight. */
export function addressDigits(address: bigint, digits = 8): string {
  return address.toString(16).toUpperCase().padStart(digits, '0');
}

export function formatAddress(address: bigint): string {
  return address < 0n ? `-0x${addressDigits(-address)}` : `0x${addressDigits(address)}`;
}

export const formatOffset = (base: bigint, offset: number): string => formatAddress(addressAt(base, offset));

/** The offset of an address in the document, or just past its last byte. */
export function offsetOf({ base, tree }: Content, address: bigint): number {
  const end = addressAt(base, lengthOf(tree));
  if (address < base || address > end) {
    throw new InputError(
      `${formatAddress(address)} is outside the document, which starts at ${formatAddress(base)} and ends at ${formatAddress(end)}.`,
    );
  }
  return Number(address - base);
}

/** How far an address lies into a row, when rows start at multiples of their width. */
export const columnOf = (address: bigint, width: number): number => Number(address % BigInt(width));
