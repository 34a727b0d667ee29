import { TriangleAlert } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type { Received } from '../../../engine/jobs/hand-over';
import { toHex } from '../../../engine/values/hex';
import { formatCount, formatSize } from '../../../engine/values/quantity';
import { Hint } from '../../widgets/Field';
import { useQuery } from '../../workspace/controls/use-query';
import { tabById } from '../../workspace/workspace';
import { readText } from './importing';
import { MarkedText } from './MarkedText';
import styles from './paste.module.css';

const SHOWN_BYTES = 16;

interface Props {
  text: string | Blob;
  tabId?: number;
  /** The reading that was chosen; by default, the likeliest. */
  label?: string;
  onLabel(label: string): void;
}

function summaryOf({ bytes, parts }: Received): string {
  const stored = bytes instanceof Blob ? bytes.size : bytes.length;
  const size = parts?.reduce((sum, part) => sum + ('gap' in part ? 0 : part.length), 0) ?? stored;
  const isPlain = parts?.every((part) => 'start' in part || !part.length) ?? true;
  if (bytes instanceof Blob || !isPlain || !size) return formatSize(size);
  return `${formatSize(size)}: ${toHex(bytes.subarray(0, SHOWN_BYTES), ' ')}${size > SHOWN_BYTES ? ' …' : ''}`;
}

/** The readings of a text, and which characters the chosen one takes for bytes. */
export function PastePreview({ text, tabId, label, onLabel }: Props): ReactNode {
  // The list comes from the likeliest reading, so that it keeps its order when another is chosen.
  const likeliest = useQuery(useMemo(() => () => readText(text, tabById(tabId ?? 0)), [text, tabId]));
  const wanted = label === likeliest.value?.label ? undefined : label;
  const other = useQuery(
    useMemo(
      () => (wanted ? () => readText(text, tabById(tabId ?? 0), wanted) : undefined),
      [text, tabId, wanted],
    ),
  );
  const result = other.value ?? likeliest.value;
  if (!result || !likeliest.value) return <Hint>{likeliest.error ?? 'Reading the text…'}</Hint>;
  const labels = [...new Set([likeliest.value.label, ...likeliest.value.others, result.label])];
  const chosen = wanted && !other.isCurrent && labels.includes(wanted) ? wanted : result.label;
  return (
    <div className={styles.preview} aria-busy={!likeliest.isCurrent || !other.isCurrent}>
      <fieldset className={styles.readings}>
        <legend>Read as</legend>
        {labels.map((each) => (
          <label key={each}>
            <input type="radio" name="reading" checked={each === chosen} onChange={() => onLabel(each)} />
            {each}
          </label>
        ))}
      </fieldset>
      {result.fault ? (
        <Hint>
          It cannot be read in this way. {result.fault.place && `${result.fault.place}: `}
          {result.fault.message}
        </Hint>
      ) : (
        <>
          <MarkedText preview={result.preview} />
          <Hint>
            <mark>Underlined</mark> characters are read as bytes, and the rest are left out.
            {result.preview.isCut &&
              ` Only the first ${formatCount(result.preview.text.length)} characters are shown.`}
          </Hint>
          <div role="status">
            {result.reading.warnings?.map((warning) => (
              <p key={warning} className={styles.warning}>
                <TriangleAlert size={14} />
                {warning}
              </p>
            ))}
            <p>
              <code>{summaryOf(result.reading)}</code>
            </p>
            <Hint>{result.reading.remarks?.join(' ')}</Hint>
          </div>
        </>
      )}
    </div>
  );
}
