import { Copy, PenLine, X } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef } from 'react';
import { agreement, couldBe, type Expected, readExpected } from '../../../engine/analysis/checksums/expected';
import { CHECKSUM_NAMES, CKSUM, checksumSize, checksumText } from '../../../engine/analysis/checksums/names';
import { attempt, type Outcome } from '../../../engine/values/input-error';
import { formatSize, plural } from '../../../engine/values/quantity';
import { Button } from '../../widgets/Button';
import { named, Select } from '../../widgets/Choice';
import { Field } from '../../widgets/Field';
import panel from '../../widgets/panel.module.css';
import { CopyCommand } from '../../workspace/controls/CopyCommand';
import { RangeChoice } from '../../workspace/controls/RangeChoice';
import { notify } from '../../workspace/notices';
import { QUICK, SETTLE_MS } from '../../workspace/scanning';
import { openDialog } from '../../workspace/screen';
import { writeClipboard } from '../../workspace/system-clipboard';
import type { Tab } from '../../workspace/tab';
import { ChecksumSelect } from './ChecksumSelect';
import styles from './check.module.css';
import { computeChecksums, GAP_RULES, type Subject, sizeOfSubject, subjectOf, useChecking } from './checking';
import { checksumCommand } from './command-line';
import { Identify } from './Identify';

const show = (name: string): void =>
  useChecking.setState(({ names }) => ({ names: [...new Set([...names, name])] }));

function Row({ name, value, agrees }: { name: string; value?: string; agrees: boolean }): ReactNode {
  function copy(): void {
    writeClipboard(value ?? '');
    notify(`Copied ${name}`);
  }
  return (
    <tr data-agrees={agrees}>
      <th scope="row" data-long={name.length > 24}>
        {name}
      </th>
      <td>
        {value ? <code>{value}</code> : <span className={panel.quiet}>…</span>}
        {value && name === CKSUM && (
          <div className={panel.quiet}>cksum prints {checksumText(name, value)}</div>
        )}
      </td>
      <td>
        <Button look="icon" title="Copy" disabled={!value} onClick={copy}>
          <Copy size={13} />
        </Button>
        <Button
          look="icon"
          title="Write into the document"
          disabled={!value}
          onClick={() => value && openDialog({ kind: 'writeChecksum', name, value })}
        >
          <PenLine size={13} />
        </Button>
        <Button
          look="icon"
          title="Remove"
          onClick={() =>
            useChecking.setState(({ names }) => ({ names: names.filter((other) => other !== name) }))
          }
        >
          <X size={13} />
        </Button>
      </td>
    </tr>
  );
}

function verdictOn({ values }: Subject, candidates: readonly string[], expected: Expected): string {
  const found = candidates.flatMap((name) => {
    const how = agreement(values.get(name), expected);
    if (!how) return [];
    const lacksZeros = !how.isDecimal && expected.hex.length < 2 * checksumSize(name);
    const form = how.isDecimal ? ' in decimal' : lacksZeros ? ' without its leading zeros' : '';
    return `${name}${form}${how.isReversed ? ' with its bytes reversed' : ''}`;
  });
  if (found.length) return `Matches ${found.join(', and ')}.`;
  if (candidates.length === 0) return `No algorithm here gives ${expected.hex.length} hex digits.`;
  return candidates.every((name) => values.has(name))
    ? `No checksum matches this value${expected.decimal === undefined ? '' : ', in hex or in decimal'} (${candidates.length} tried).`
    : 'Trying…';
}

export function CheckPanel({ tab }: { tab: Tab }): ReactNode {
  const { names, gaps, expected, job } = useChecking();
  const subject = subjectOf(tab, gaps);
  const { value: sought, fault } = useMemo(
    (): Partial<Outcome<Expected>> => (expected.trim() ? attempt(() => readExpected(expected)) : {}),
    [expected],
  );
  const candidates = useMemo(
    () =>
      [...new Set([...names, ...CHECKSUM_NAMES])].filter(
        (name) => sought && couldBe(checksumSize(name), sought),
      ),
    [names, sought],
  );
  // The rest are tried only when those on show have been, and none agrees.
  const triesAll =
    sought !== undefined &&
    names.every((name) => subject.values.has(name) && !agreement(subject.values.get(name), sought));
  const wanted = triesAll ? candidates : names;
  const last = useRef(subject);
  useEffect(() => {
    const isEditing = last.current !== subject;
    last.current = subject;
    const timer = setTimeout(
      () => computeChecksums(tab.id, subject, wanted),
      isEditing && sizeOfSubject(subject) > QUICK ? SETTLE_MS : 0,
    );
    return () => clearTimeout(timer);
  }, [tab.id, subject, wanted]);
  const agrees = (name: string): boolean =>
    sought !== undefined && agreement(subject.values.get(name), sought) !== undefined;

  return (
    <div className={panel.top}>
      <p className={panel.quiet}>
        {!tab.checkRange && `Computed over the whole document, ${plural(sizeOfSubject(subject), 'byte')}.`}
        <RangeChoice tab={tab} of="checkRange" least={0} />
      </p>
      {subject.missing > 0 && (
        <Select
          label={`${formatSize(subject.missing)} of gaps are`}
          value={gaps}
          options={named(GAP_RULES)}
          onChange={(rule) => useChecking.setState({ gaps: rule })}
        />
      )}
      <table aria-label="Checksums" aria-busy={job !== undefined && !job.error} className={styles.table}>
        <tbody>
          {[...new Set([...names, ...candidates.filter(agrees)])].map((name) => (
            <Row key={name} name={name} value={subject.values.get(name)} agrees={agrees(name)} />
          ))}
        </tbody>
      </table>
      {job?.error && job.subject === subject && (
        <p role="alert">
          {job.error}
          <Button look="link" onClick={() => computeChecksums(tab.id, subject, wanted)}>
            Try again
          </Button>
        </p>
      )}
      <div className={panel.line}>
        <ChecksumSelect label="Add" none="an algorithm" value="" onChange={(name) => name && show(name)} />
        <Button look="link" onClick={() => openDialog({ kind: 'crc' })}>
          Custom CRC
        </Button>
        <CopyCommand
          disabled={names.length === 0}
          make={() => checksumCommand(tab, names, subject.missing > 0 && gaps !== 'left out')}
        />
      </div>
      <div className={styles.part}>
        <Field
          label="Expected value"
          placeholder="Paste a checksum to find its algorithm"
          value={expected}
          fault={fault}
          onChange={(text) => useChecking.setState({ expected: text })}
        />
        <p aria-live="polite">{sought && verdictOn(subject, candidates, sought)}</p>
      </div>
      <Identify subject={subject} />
    </div>
  );
}
