import { ChevronDown } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { ChannelSummary } from '../../../engine/analysis/numbers/summary';
import type { Fault } from '../../../engine/values/input-error';
import { formatCount, plural, roundedText } from '../../../engine/values/quantity';
import { fieldColour } from '../../grid/highlight';
import { Button } from '../../widgets/Button';
import { Segmented } from '../../widgets/Choice';
import { FaultNote } from '../../widgets/FaultNote';
import { useLastingState } from '../../widgets/lasting-state';
import toolbar from '../../widgets/rows/toolbar.module.css';
import { CommandButton, MenuButton } from '../../workspace/controls/CommandButton';
import { RangeChoice } from '../../workspace/controls/RangeChoice';
import { useScan } from '../../workspace/controls/use-scan';
import type { MenuContents } from '../../workspace/menus';
import type { Tab } from '../../workspace/tab';
import { ArraySettings } from './ArrayBar';
import { Histogram } from './Histogram';
import { setArrayRange } from './numbers';
import styles from './numbers.module.css';
import { Plot, summaryScan } from './Plot';
import { type Shown, useArray } from './use-array';
import { ValueTable } from './ValueTable';

const NUMBERS_MENU: MenuContents = [
  ['Copy numbers for Python', 'Copy numbers for C', 'Copy numbers for JSON', 'Copy the NumPy line'],
  ['Download numbers as CSV', 'Download numbers as .npy', 'CSV options'],
];

function Statistics({ channels }: { channels: ChannelSummary[] }): ReactNode {
  return (
    <section aria-label="Statistics" className={styles.statistics}>
      {[...channels.entries()].map(
        ([channel, { count, leastText, mostText, meanText, deviation, nan, infinite }]) => {
          const rows = [
            ...(count
              ? Object.entries({
                  min: leastText,
                  max: mostText,
                  mean: meanText,
                  deviation: roundedText(deviation),
                })
              : []),
            ['NaN', formatCount(nan)],
            ['infinite', formatCount(infinite)],
          ];
          return (
            <p key={channel}>
              {channels.length > 1 && <i style={{ borderColor: fieldColour(channel) }}>{channel}</i>}
              {rows.map(([name, value]) => (
                <span key={name}>
                  {name} <code>{value}</code>{' '}
                </span>
              ))}
            </p>
          );
        },
      )}
    </section>
  );
}

function Charts({ tab, shown }: { tab: Tab; shown: Shown }): ReactNode {
  const [chart, setChart] = useLastingState('chart', 'Plot');
  const {
    value: whole,
    error,
    retry,
  } = useScan(useMemo(() => summaryScan(shown, { start: 0, end: shown.array.frames }), [shown]));
  return (
    <div className={styles.charts}>
      <div className={styles.chartBar}>
        <Segmented
          label="Chart"
          value={chart}
          options={['Plot', 'Histogram'].map((name) => [name, name])}
          onChange={setChart}
        />
      </div>
      {chart === 'Plot' ? (
        <Plot tab={tab} shown={shown} whole={whole} />
      ) : (
        <Histogram shown={shown} whole={whole} />
      )}
      {whole ? (
        <Statistics channels={whole} />
      ) : (
        <p className={styles.statistics}>
          {error ?? 'Reading the values…'}
          {retry && (
            <Button look="link" onClick={retry}>
              Try again
            </Button>
          )}
        </p>
      )}
    </div>
  );
}

export function NumbersPanel({ tab }: { tab: Tab }): ReactNode {
  const { value: shown, fault } = useArray(tab);
  const [refusal, setRefusal] = useState<Fault>();
  const { frames = 0, leftOver = 0, payload = 0, spec, type } = shown?.array ?? {};
  const channels = spec?.channels ?? 1;
  const problem = fault ?? refusal;
  return (
    <>
      <div data-option className={`${toolbar.toolbar} ${toolbar.settings}`}>
        <ArraySettings tab={tab} />
      </div>
      <div className={toolbar.toolbar}>
        <p>
          {shown &&
            `${plural(frames, 'value')}${channels > 1 ? ` in each of ${channels} channels` : ''}${leftOver ? `; ${plural(leftOver, 'byte')} left over` : ''}${shown.isCut ? '; up to the first gap' : ''}.`}
          <RangeChoice
            tab={tab}
            of="arrayRange"
            onChange={(range) => setArrayRange(tab, range)}
            least={payload}
          />
        </p>
        <CommandButton data-option look="link" runs="Guess type" />
        <MenuButton data-option look="link" contents={() => NUMBERS_MENU}>
          Copy or export <ChevronDown size={12} />
        </MenuButton>
        {problem && <FaultNote fault={problem} />}
      </div>
      {shown && frames > 0 && (
        <div className={styles.body} data-channels={Math.min(3, channels)}>
          <ValueTable tab={tab} shown={shown} onFault={setRefusal} />
          {type?.numberAt && <Charts tab={tab} shown={shown} />}
        </div>
      )}
    </>
  );
}
