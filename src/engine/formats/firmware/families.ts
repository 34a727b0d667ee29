// The kinds of chip that UF2 files name. A boot loader ignores the blocks of any family but its own.
import { formatAddress } from '../../document/address';
import { evaluateCount } from '../../document/arithmetic';
import { attempt, InputError, quote } from '../../values/input-error';

export const RP2040 = 0xe48bff56;
export const RP2_ABSOLUTE = 0xe48bff57;

export const FAMILIES: ReadonlyMap<string, number> = new Map([
  ['RP2040', RP2040],
  ['RP2350 Arm secure', 0xe48bff59],
  ['RP2350 Arm non-secure', 0xe48bff5b],
  ['RP2350 RISC-V', 0xe48bff5a],
  ['RP2 absolute', RP2_ABSOLUTE],
  ['RP2 data', 0xe48bff58],
  ['ATmega32', 0x16573617],
  ['CSK4', 0x4f6ace52],
  ['CSK6', 0x6e7348a8],
  ['ESP32', 0x1c5f21b0],
  ['ESP32-C2', 0x2b88d29c],
  ['ESP32-C3', 0xd42ba06c],
  ['ESP32-C6', 0x540ddf62],
  ['ESP32-H2', 0x332726f6],
  ['ESP32-P4', 0x3d308e94],
  ['ESP32-S2', 0xbfdd4eee],
  ['ESP32-S3', 0xc47e5767],
  ['ESP8266', 0x7eab61ed],
  ['FX2', 0x5a18069b],
  ['GD32F350', 0x31d228c6],
  ['GD32VF103', 0x9af03e33],
  ['KL32L2', 0x7f83e793],
  ['LPC55', 0x2abc77ec],
  ['MIMXRT10XX', 0x4fb2d5bd],
  ['nRF52', 0x1b57745f],
  ['nRF52833', 0x621e937a],
  ['nRF52840', 0xada52840],
  ['RZA1LU', 0x9517422f],
  ['SAMD21', 0x68ed2b88],
  ['SAMD51', 0x55114460],
  ['SAML21', 0x1851780a],
  ['STM32F0', 0x647824b6],
  ['STM32F1', 0x5ee21072],
  ['STM32F2', 0x5d1a0a2e],
  ['STM32F3', 0x6b846188],
  ['STM32F4', 0x57755a57],
  ['STM32F407', 0x6d0922fa],
  ['STM32F407VG', 0x8fb060fe],
  ['STM32F7', 0x53b80f00],
  ['STM32G0', 0x300f5633],
  ['STM32G4', 0x4c71240a],
  ['STM32H7', 0x6db66082],
  ['STM32L0', 0x202e3a91],
  ['STM32L1', 0x1e1f432d],
  ['STM32L4', 0x00ff6919],
  ['STM32L5', 0x04240bdf],
  ['STM32WB', 0x70d16653],
  ['STM32WL', 0x21460ff0],
]);

export const NO_FAMILY = 'none';

const knownName = (family: number): string | undefined => [...FAMILIES].find(([, id]) => id === family)?.[0];

/** As `readFamily` reads it: "RP2040", "0x12345678" or "none". */
export const familyText = (family: number | undefined): string =>
  family === undefined ? NO_FAMILY : (knownName(family) ?? formatAddress(BigInt(family)));

/** "RP2040 (0xE48BFF56)", "family 0x12345678" or "no family". */
export function describeFamily(family: number | undefined): string {
  if (family === undefined) return 'no family';
  const name = knownName(family);
  const number = formatAddress(BigInt(family));
  return name ? `${name} (${number})` : `family ${number}`;
}

const simplified = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** The names by which the tools for UF2 know these. */
const TOOL_NAMES = new Map([
  ['rp2350', 0xe48bff59],
  ['rp2350arms', 0xe48bff59],
  ['rp2350armns', 0xe48bff5b],
  ['rp2xxxabsolute', RP2_ABSOLUTE],
  ['rp2xxxdata', 0xe48bff58],
]);

/** A name, a number, or "none". Throws `InputError`. */
export function readFamily(text: string): number | undefined {
  const wanted = simplified(text);
  if (wanted === NO_FAMILY) return undefined;
  const named = [...FAMILIES].find(([name]) => simplified(name) === wanted)?.[1] ?? TOOL_NAMES.get(wanted);
  if (named !== undefined) return named;
  // Eight digits are how families are always written, and those are hex.
  const digits = text.trim().replace(/^(?=[\da-f]{8}$)/i, '0x');
  const { value } = attempt(() => evaluateCount(digits, 'The family', 0, 2 ** 32 - 1));
  if (value !== undefined) return value;
  const example = 'a name such as RP2040, a 32-bit number such as 0xE48BFF56, or “none”';
  throw new InputError(wanted ? `${quote(text)} is not a family. Give ${example}.` : `Give ${example}.`);
}
