import { Copy } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { create } from 'zustand';
import { AUTOMATIC, FEWEST, FEWEST_SIGNED } from '../../../engine/analysis/converting';
import { literal } from '../../../engine/document/piece';
import type { Way } from '../../../engine/jobs/converter-jobs';
import { ENCODING_NAMES } from '../../../engine/values/encodings';
import { toHex } from '../../../engine/values/hex';
import type { Order } from '../../../engine/values/order';
import { plural } from '../../../engine/values/quantity';
import { ask } from '../../../hosts/browser/client';
import { Button } from '../../widgets/Button';
import { Field, Hint } from '../../widgets/Field';
import { ARRAY_TYPES, OrderSelect, TypeSelect } from '../../widgets/TypeSelect';
import { CommandButton } from '../../workspace/controls/CommandButton';
import { useFocusOn } from '../../workspace/controls/use-focus';
import { useQuery } from '../../workspace/controls/use-query';
import { putBytes } from '../../workspace/editing';
import { notify } from '../../workspace/notices';
import { usualOrder } from '../../workspace/preferences';
import { closeDialog } from '../../workspace/screen';
import { writeClipboard } from '../../workspace/system-clipboard';
import type { Tab } from '../../workspace/tab';
import { addTab, unusedName } from '../../workspace/workspace';
import styles from './convert.module.css';

const TYPES = [AUTOMATIC, FEWEST, FEWEST_SIGNED, ...ARRAY_TYPES, 'ULEB128', 'SLEB128', ...ENCODING_NAMES];
const SHOWN_LENGTH = 200;
const SAID: Record<string, string> = { [FEWEST]: 'unsigned', [FEWEST_SIGNED]: 'signed' };

interface Form {
  /** Which field was typed in last. */
  side: 'values' | 'bytes';
  text: string;
  type: string;
  order?: Order;
  /** The way of reading the text that the user chose. */
  label?: string;
}

/** It belongs to no document, so it stays as it is from one to the next. */
const useConverter = create<Form>(() => ({ side: 'values', text: '', type: AUTOMATIC }));
const change = useConverter.setState;
const setValues = (text: string): void => change({ side: 'values', text });

interface WaysProps {
  ways: Way[];
  chosen?: Way;
  onChoose(label: string): void;
}

function Ways({ ways, chosen, onChoose }: WaysProps): ReactNode {
  if (ways.length < 2) return null;
  const subject = ways.some(({ label }) => label.endsWith(' mark')) ? 'The comma' : 'This';
  return (
    <fieldset className={styles.ways}>
      <legend>
        {subject} can be read in {ways.length} ways
      </legend>
      {ways.map((way) => (
        <label key={way.label}>
          <input type="radio" name="way" checked={way === chosen} onChange={() => onChoose(way.label)} />
          {way.label}{' '}
          <code>
            {way.outcome.value ? toHex(way.outcome.value.bytes.subarray(0, 24), ' ') : 'does not fit'}
          </code>
        </label>
      ))}
    </fieldset>
  );
}

/** Values to bytes and back. Whichever was typed last is converted to the other. */
export function Converter({ tab }: { tab?: Tab }): ReactNode {
  const { side, text, type, order = usualOrder('big'), label } = useConverter();
  const box = useFocusOn('convert', setValues);
  const question = useMemo(() => {
    if (!text) return undefined;
    return () => ask(side === 'values' ? 'convertValues' : 'convertBytes', text, type, order);
  }, [side, text, type, order]);
  const { value: readings = [], isCurrent } = useQuery<Way[]>(question);
  const chosen = readings.find((reading) => reading.label === label) ?? readings[0];
  const ways = <Ways ways={readings} chosen={chosen} onChoose={(next) => change({ label: next })} />;
  const { value: result, fault } = chosen?.outcome ?? {};

  function insert(bytes: Uint8Array): void {
    if (tab) putBytes(tab, 'Insert', literal(bytes));
    else addTab(unusedName('converted'), { tree: literal(bytes), base: 0n });
    closeDialog();
  }

  return (
    <div ref={box} className={styles.converter} aria-busy={!isCurrent}>
      <Field
        label="Value"
        rows={2}
        placeholder="1024   0x12345   1.5, 2.5   192.168.0.1   text"
        value={side === 'values' ? text : (result?.text ?? '')}
        fault={side === 'values' ? fault : undefined}
        onChange={setValues}
      />
      {side === 'values' && ways}
      <div className={styles.pair}>
        <TypeSelect stacked names={TYPES} value={type} onChange={(next) => change({ type: next })} />
        <OrderSelect stacked value={order} onChange={(next) => change({ order: next })} />
      </div>
      <Field
        label="Encoded"
        rows={2}
        placeholder="Or paste bytes to decode: hex, Base64, escapes…"
        value={side === 'bytes' ? text : result ? toHex(result.bytes, ' ') : ''}
        fault={side === 'bytes' ? fault : undefined}
        onChange={(next) => change({ side: 'bytes', text: next })}
      />
      {side === 'bytes' && ways}
      {result && (
        <>
          <div className={styles.summary}>
            <Hint>
              {[
                `${plural(result.bytes.length, 'byte')}${type === AUTOMATIC ? `, ${SAID[result.type] ?? `as ${result.type}`}` : ''}.`,
                ...result.remarks,
              ].join(' ')}
            </Hint>
            <Button
              look="outline"
              disabled={!isCurrent || result.bytes.length === 0}
              onClick={() => insert(result.bytes)}
            >
              {!tab ? 'Open as a document' : tab.inserting ? 'Insert at the cursor' : 'Write at the cursor'}
            </Button>
          </div>
          <ul aria-label="Formats" className={styles.formats}>
            {result.texts.map(([format, written]) => (
              <li key={format}>
                <span>{format}</span> <code>{written.slice(0, SHOWN_LENGTH)}</code>
                <Button
                  look="icon"
                  aria-label={`Copy ${format}`}
                  onClick={() => {
                    writeClipboard(written);
                    notify(`Copied ${plural(written.length, 'character')} of ${format}`);
                  }}
                >
                  <Copy size={13} />
                </Button>
              </li>
            ))}
          </ul>
        </>
      )}
      <p>
        <CommandButton look="link" runs="Pack values">
          Pack several values by a format, such as &gt;i3I
        </CommandButton>
      </p>
    </div>
  );
}

export function ConvertPanel({ tab }: { tab: Tab }): ReactNode {
  return (
    <div className={styles.panel}>
      <Converter tab={tab} />
    </div>
  );
}
