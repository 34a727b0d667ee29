// The table of a batch's steps. A step is a name and the answers to its questions, as text, so it can be stored.
import { readChecksumNames } from '../../../engine/analysis/checksums/names';
import type { Derivation } from '../../../engine/analysis/deriving';
import { evaluateCount } from '../../../engine/document/arithmetic';
import { MAX_LENGTH, type Recipe } from '../../../engine/document/history';
import { SWAP_MODES, type Swap, type SwapMode } from '../../../engine/document/swap';
import type { Transform } from '../../../engine/document/transforms';
import { readFamily } from '../../../engine/formats/firmware/families';
import { FIRMWARE_FORMATS, type FirmwareFormat } from '../../../engine/formats/firmware/model';
import { TEXT_FORMATS, type TextFormat } from '../../../engine/formats/written/options';
import {
  type Answered,
  answered,
  choice,
  TRANSFORMS,
  type TransformRow,
} from '../../../engine/recipes/transforms';
import { InputError, quote } from '../../../engine/values/input-error';
import type { SaveOptions } from '../../files/saving/saving';
import { recall, remember } from '../../workspace/settings';

export type Action =
  | Transform
  | Derivation
  | { kind: 'swap'; swap: Swap }
  | { kind: 'format'; firmware?: FirmwareFormat; text?: TextFormat; options?: SaveOptions }
  | { kind: 'checksums'; names: string[] };

const keyOf = <Key extends string, T>(table: Record<Key, T>, isIt: (row: T) => boolean): Key | undefined =>
  (Object.keys(table) as Key[]).find((key) => isIt(table[key]));

export const STEPS: Record<string, TransformRow<Action>> = {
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

export function readStep({ name, answers }: Recipe): Answered<Action> {
  const row = Object.hasOwn(STEPS, name) ? STEPS[name] : undefined;
  return row
    ? answered(row, answers)
    : { fault: { message: `There is no step ${quote(name)}.` }, blamed: '' };
}

const SETTING = 'batches';
const VERSION = 1;

export interface SavedBatch {
  name: string;
  /** Absent where the record is damaged or from a newer version. It is left as it is. */
  steps?: Recipe[];
}

function records(): Record<string, unknown>[] {
  const { list } = recall<{ list: unknown }>(SETTING, { list: [] });
  return Array.isArray(list) ? list.map((record) => ({ ...record })) : [];
}

const isRecipe = (given: Partial<Recipe> | null): given is Recipe =>
  typeof given?.name === 'string' &&
  given.answers instanceof Object &&
  Object.values(given.answers).every((text) => typeof text === 'string');

export const savedBatches = (): SavedBatch[] =>
  records().map(({ name, version, steps }) => ({
    name: String(name),
    steps: version === VERSION && Array.isArray(steps) && steps.every(isRecipe) ? steps : undefined,
  }));

/** With no steps, it deletes. Every answer is stored, so that a later change of a default changes no saved batch. */
export function saveBatch(name: string, steps?: readonly Recipe[]): void {
  const whole = steps?.map((step) => ({
    name: step.name,
    answers: {
      ...Object.fromEntries(
        (STEPS[step.name]?.questions ?? []).map(({ label, initial }) => [label, initial]),
      ),
      ...step.answers,
    },
  }));
  const list = [
    ...records().filter((record) => record.name !== name),
    ...(whole ? [{ name, version: VERSION, steps: whole }] : []),
  ];
  if (!remember(SETTING, { list }))
    throw new InputError('The browser’s storage cannot be used, so this lasts only until the page closes.');
}
