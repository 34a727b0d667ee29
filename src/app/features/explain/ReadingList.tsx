import type { ReactNode } from 'react';
import { FIT_NAMES, movedBy, nameOfStorage } from '../../../engine/analysis/known-value/readings';
import type { ValueReading } from '../../../engine/api';
import { formatOffset } from '../../../engine/document/address';
import { highlight } from '../../grid/highlight';
import { Actions } from '../../workspace/controls/CommandButton';
import { notify } from '../../workspace/notices';
import { selectRange } from '../../workspace/selecting';
import { writeClipboard } from '../../workspace/system-clipboard';
import { contentOf, type Tab } from '../../workspace/tab';
import { addReadingAsField, frameStartAt } from './adding';
import styles from './explain.module.css';

const LANGUAGES = { python: 'Python', c: 'C', javascript: 'JavaScript' } as const;

interface Props {
  tab: Tab;
  readings: ValueReading[];
  /** The offset that their starts count from. */
  origin: number;
}

export function ReadingList({ tab, readings, origin: searched }: Props): ReactNode {
  const { base } = contentOf(tab);
  function row(found: ValueReading): ReactNode {
    const frameStart = frameStartAt(tab, searched + found.start);
    const origin = frameStart ?? searched;
    const reading = movedBy(found, searched - origin);
    const meaningOfData =
      frameStart === undefined ? `the bytes from ${formatOffset(base, origin)} on` : 'one frame';
    const { start, size, values, summary, fit, code } = reading;
    const range = { start: origin + start, end: origin + start + size };
    const copies = Object.entries(LANGUAGES).map(([language, name]) => ({
      label: `Copy ${name}`,
      run() {
        writeClipboard(code[language as keyof typeof LANGUAGES]);
        notify(`Copied a line of ${name}. In it, “data” holds ${meaningOfData}.`);
      },
    }));
    return (
      <li
        key={found.code.c}
        data-fit={fit}
        onPointerEnter={() => highlight(range)}
        onPointerLeave={() => highlight()}
      >
        <button type="button" title="Select these bytes" onClick={() => selectRange(tab, range)}>
          <b>
            {nameOfStorage(reading)} at {formatOffset(base, range.start)}
          </b>{' '}
          <em>{FIT_NAMES[fit]}</em>{' '}
          <span>
            Gives <code>{values.join(', ')}</code>
            {summary && `: ${summary}`}.
            {origin > 0 && ` The code reads it at data[${start}], where data holds ${meaningOfData}.`}
          </span>
        </button>
        <div>
          <Actions
            actions={[
              { label: 'Add to the layout', run: () => addReadingAsField(tab, reading, origin) },
              ...copies,
            ]}
          />
        </div>
      </li>
    );
  }
  return (
    <ol aria-label="Readings" className={styles.readings}>
      {readings.map(row)}
    </ol>
  );
}
