// The table of steps. A step is a name and the answers to its questions, as text, so it can be stored.

import { readChecksumNames } from '../analysis/checksums/names';
import type { Derivation } from '../analysis/deriving';
import { evaluateCount } from '../document/arithmetic';
import type { Recipe } from '../document/history';
import { MAX_LENGTH } from '../document/history';
import type { Swap, SwapMode } from '../document/swap';
import { SWAP_MODES } from '../document/swap';
import type { Transform } from '../document/transforms';
import { readFamily } from '../formats/firmware/families';
import type { Firmware, FirmwareFormat } from '../formats/firmware/model';
import { FIRMWARE_FORMATS } from '../formats/firmware/model';
import type { TextFormat } from '../formats/written/options';
import { TEXT_FORMATS } from '../formats/written/options';
import { quote } from '../values/input-error';
import type { Answered, TransformRow } from './transforms';
import { answered, choice, TRANSFORMS } from './transforms';

export type StepAction =
  | Transform
  | Derivation
  | { kind: 'swap'; swap: Swap }
  | { kind: 'format'; firmware?: FirmwareFormat; text?: TextFormat; options?: Pick<Firmware, 'family'> }
  | { kind: 'checksums'; names: string[] };

const keyOf = <Key extends string, T>(table: Record<Key, T>, isIt: (row: T) => boolean): Key | undefined =>
  (Object.keys(table) as Key[]).find((key) => isIt(table[key]));

export const STEPS: Record<string, TransformRow<StepAction>> = {
  Swap: {
    questions: [{ label: 'Word size', initial: '4' }, choice('Reverse', Object.values(SWAP_MODES))],
    make(answer) {
      const mode = answer('Reverse', (text) => keyOf(SWAP_MODES, (name) => name === text) as SwapMode);
      const word = answer('Word size', (text) =>
        evaluateCount(text, 'The word size', mode === 'bytes' ? 2 : 1, MAX_LENGTH),
      );
      return { kind: 'swap', swap: { mode, word } };
    },
  },
  'Convert format': {
    questions: [
      choice(
        'Format',
        ['Binary', ...Object.values(FIRMWARE_FORMATS).map(({ name }) => name), ...Object.keys(TEXT_FORMATS)],
        'Intel HEX',
      ),
      {
        label: 'Family',
        initial: '',
        hint: 'Such as SAMD21, or a number. Empty: a UF2 file’s own, and RP2040 for others',
        onlyIf: ['Format', FIRMWARE_FORMATS.uf2.name],
      },
    ],
    make(answer) {
      const firmware = answer('Format', (text) => keyOf(FIRMWARE_FORMATS, ({ name }) => name === text));
      return {
        kind: 'format',
        firmware,
        text: answer('Format', (text) =>
          Object.hasOwn(TEXT_FORMATS, text) ? (text as TextFormat) : undefined,
        ),
        options: answer('Family', (text) =>
          firmware === 'uf2' && text.trim() ? { family: readFamily(text) } : undefined,
        ),
      };
    },
  },
  Checksums: {
    questions: [
      {
        label: 'Algorithms',
        initial: 'SHA-256',
        hint: 'Such as MD5; CRC-16/MODBUS',
      },
    ],
    make: (answer) => ({ kind: 'checksums', names: answer('Algorithms', readChecksumNames) }),
  },
  ...TRANSFORMS,
};

/** The answer that names the open document that a step takes as its second. */
export const WITH = 'With';

export function readStep({ name, answers }: Recipe): Answered<StepAction> {
  const row = Object.hasOwn(STEPS, name) ? STEPS[name] : undefined;
  return row
    ? answered(row, answers)
    : { fault: { message: `There is no step ${quote(name)}.` }, blamed: '' };
}
