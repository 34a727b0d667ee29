import { type ReactNode, useState } from 'react';
import { formatAddress } from '../../../engine/document/address';
import { evaluateCount } from '../../../engine/document/arithmetic';
import { FAMILIES, familyText, readFamily } from '../../../engine/formats/firmware/families';
import {
  FIRMWARE_FORMATS,
  type Firmware,
  type FirmwareFormat,
  MAX_ADDRESS_UNIT,
} from '../../../engine/formats/firmware/model';
import { bytesLiteral, parseByteString } from '../../../engine/values/escapes';
import { attempt, type Fault, InputError } from '../../../engine/values/input-error';
import { plural } from '../../../engine/values/quantity';
import { Button } from '../../widgets/Button';
import { Select } from '../../widgets/Choice';
import { FaultNote } from '../../widgets/FaultNote';
import { Hint } from '../../widgets/Field';
import { ValueCell } from '../../workspace/controls/ValueCell';
import { guarded } from '../../workspace/notices';
import type { Tab } from '../../workspace/tab';
import { updateTab } from '../../workspace/workspace';
import styles from './segments.module.css';
import { keepOnlyImage, switchImage } from './switching-images';

interface Detail {
  name: string;
  formats: FirmwareFormat[];
  choices?: string[];
  /** What stands for no value, if not “none”. */
  absent?: string;
  show(firmware: Firmware): string | undefined;
  change(text: string, firmware: Firmware): Partial<Firmware>;
}

const MAX_HEADER = 252;

const DETAILS: Detail[] = [
  {
    name: 'Start address',
    formats: ['ihex', 'srec'],
    show: ({ start }) => (start === undefined ? undefined : formatAddress(BigInt(start))),
    change: (text, { addressUnit = 1 }) => ({
      start: text.trim() ? evaluateCount(text, 'The start address', 0, addressUnit * 2 ** 32 - 1) : undefined,
      startSegment: undefined,
    }),
  },
  {
    name: 'Header',
    formats: ['srec'],
    show: ({ header }) =>
      header && /[^ -~]/.test(header)
        ? bytesLiteral(Uint8Array.from(header, (char) => char.charCodeAt(0)))
        : header || undefined,
    change(text) {
      const bytes = parseByteString(text);
      if (bytes.length > MAX_HEADER)
        throw new InputError(`A header holds at most ${MAX_HEADER} bytes, not ${bytes.length}.`);
      return { header: String.fromCharCode(...bytes) };
    },
  },
  {
    name: 'Family',
    formats: ['uf2'],
    choices: [...FAMILIES.keys()],
    show: ({ family }) => (family === undefined ? undefined : familyText(family)),
    change: (text) => ({ family: text.trim() ? readFamily(text) : undefined }),
  },
  {
    name: 'Payload size',
    formats: ['uf2'],
    absent: 'as in the file',
    show: ({ payloadSize, original }) =>
      original && !payloadSize ? undefined : String(payloadSize ?? FIRMWARE_FORMATS.uf2.recordLength),
    change(text) {
      if (!text.trim()) return { payloadSize: undefined };
      const payloadSize = evaluateCount(text, 'The payload size', 4, FIRMWARE_FORMATS.uf2.longestRecord);
      if (payloadSize % 4)
        throw new InputError('The payload size must be a multiple of 4. Every boot loader accepts 256.');
      return { payloadSize };
    },
  },
  {
    name: 'Address unit',
    formats: ['ihex', 'srec'],
    show: ({ addressUnit = 1 }) => plural(addressUnit, 'byte'),
    change(text, { countsWords }) {
      const addressUnit = evaluateCount(
        text.replace(/bytes?\s*$/, ''),
        'The address unit',
        1,
        MAX_ADDRESS_UNIT,
      );
      return { addressUnit, countsWords: countsWords && addressUnit === 2, startSegment: undefined };
    },
  },
  {
    name: 'Record length',
    formats: ['ihex', 'srec', 'titxt', 'vmem'],
    show: ({ format, recordLength }) => String(recordLength ?? FIRMWARE_FORMATS[format].recordLength),
    change: (text, { format }) => ({
      recordLength: evaluateCount(text, 'The record length', 1, FIRMWARE_FORMATS[format].longestRecord),
    }),
  },
];

/** What saving writes besides the bytes. */
export function FirmwareDetails({ tab, firmware }: { tab: Tab; firmware: Firmware }): ReactNode {
  const [fault, setFault] = useState<Fault>();
  const write = ({ change }: Detail, text: string): Fault | undefined =>
    attempt(() =>
      updateTab(tab.id, { firmware: { ...firmware, ...change(text, firmware) }, hasNewDetails: true }),
    ).fault;
  const { format, original, image = '', images = [] } = firmware;
  // Universal Hex has none of these details to choose.
  const isUniversal = format === 'ihex' && original !== undefined;
  const details = isUniversal ? [] : DETAILS.filter(({ formats }) => formats.includes(format));
  return (
    <>
      {images.length > 1 && (
        <Select
          stacked
          label={`Image (the file has ${images.length})`}
          value={image}
          options={images.map(({ key, name }) => [key, name])}
          onChange={(key) => guarded(() => switchImage(tab.id, key))}
        />
      )}
      <dl className={styles.details}>
        <dt>Saved as</dt>
        <dd className={styles.format}>{isUniversal ? 'Universal Hex' : FIRMWARE_FORMATS[format].name}</dd>
        {details.map((detail) => [
          <dt key={detail.name}>{detail.name}</dt>,
          <dd key={`${detail.name} value`}>
            <ValueCell
              name={detail.name}
              text={detail.show(firmware)}
              absent={detail.absent ?? 'none'}
              choices={detail.choices}
              onWrite={(text) => write(detail, text)}
              onFault={setFault}
            />
          </dd>,
        ])}
      </dl>
      {fault && <FaultNote fault={fault} />}
      {original && (
        <Hint>
          Saving also keeps the file’s other images and records.{' '}
          <Button look="link" onClick={() => keepOnlyImage(tab)}>
            Keep only this image
          </Button>
        </Hint>
      )}
    </>
  );
}
