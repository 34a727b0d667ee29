import { type ReactNode, useState } from 'react';
import { formatAddress } from '../../document/address';
import { evaluateCount } from '../../document/arithmetic';
import { FIRMWARE_FORMATS, type Firmware, type FirmwareFormat } from '../../formats/firmware/model';
import type { Tab } from '../../state/tab';
import { updateTab } from '../../state/workspace';
import { bytesLiteral, parseByteString } from '../../values/escapes';
import { attempt, type Fault, InputError } from '../../values/input-error';
import { FaultNote } from '../controls/FaultNote';
import { ValueCell } from '../controls/ValueCell';
import styles from './segments.module.css';

interface Detail {
  name: string;
  formats: FirmwareFormat[];
  show(firmware: Firmware): string | undefined;
  change(text: string, firmware: Firmware): Partial<Firmware>;
}

const MAX_HEADER = 252;
const showWord = (value?: number): string | undefined =>
  value === undefined ? undefined : formatAddress(BigInt(value));
const readWord = (text: string, what: string): number | undefined =>
  text.trim() ? evaluateCount(text, what, 0, 2 ** 32 - 1) : undefined;

const DETAILS: Detail[] = [
  {
    name: 'Start address',
    formats: ['ihex', 'srec'],
    show: ({ start }) => showWord(start),
    change: (text) => ({ start: readWord(text, 'The start address'), startSegment: undefined }),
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
    show: ({ family }) => showWord(family),
    change: (text) => ({ family: readWord(text, 'The family') }),
  },
  {
    name: 'Record length',
    formats: ['ihex', 'srec', 'titxt', 'vmem', 'uf2'],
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
  return (
    <>
      <dl className={styles.details}>
        <dt>Saved as</dt>
        <dd className={styles.format}>{FIRMWARE_FORMATS[firmware.format].name}</dd>
        {DETAILS.filter(({ formats }) => formats.includes(firmware.format)).map((detail) => [
          <dt key={detail.name}>{detail.name}</dt>,
          <dd key={`${detail.name} value`}>
            <ValueCell
              name={detail.name}
              text={detail.show(firmware)}
              absent="none"
              onWrite={(text) => write(detail, text)}
              onFault={setFault}
            />
          </dd>,
        ])}
      </dl>
      {fault && <FaultNote fault={fault} />}
    </>
  );
}
