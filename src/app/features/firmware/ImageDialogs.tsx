// Dialogs that put bytes at other addresses.
import { type ReactNode, useMemo, useState } from 'react';
import { addressAt, formatAddress, formatOffset } from '../../../engine/document/address';
import { evaluate } from '../../../engine/document/arithmetic';
import type { Content } from '../../../engine/document/history';
import { checkPlace, overlapsOf } from '../../../engine/document/image';
import type { FileSource } from '../../../engine/document/piece';
import { otherImages } from '../../../engine/formats/firmware/model';
import { openFile } from '../../../engine/jobs/opening';
import { InputError, messageOf } from '../../../engine/values/input-error';
import { formatCount, formatSize } from '../../../engine/values/quantity';
import { readersFor } from '../../files/loading';
import { useAllTabs } from '../../persistence/use-all-tabs';
import { Select } from '../../widgets/Choice';
import styles from '../../widgets/dialogs.module.css';
import { FaultNote } from '../../widgets/FaultNote';
import { Field, Hint } from '../../widgets/Field';
import { FormDialog, useEntry } from '../../widgets/FormDialog';
import { describeTarget } from '../../workspace/controls/targets';
import { contentOf, sizeOf, type Tab, targetOf } from '../../workspace/tab';
import { mergeImage, moveTo, planMove } from './images';

const LISTED = 6;

function Overlaps({ ours, theirs }: { ours: Content; theirs: Content }): ReactNode {
  const overlaps = overlapsOf(ours, theirs);
  if (overlaps.length === 0) return <p>No addresses overlap.</p>;
  const total = overlaps.reduce((sum, [from, to]) => sum + Number(to - from), 0);
  return (
    <div role="status" className={styles.overlaps}>
      <b>{formatSize(total)} overlap:</b>
      {overlaps.slice(0, LISTED).map(([from, to]) => (
        <code key={from}>
          {formatAddress(from)} to {formatAddress(to - 1n)}, {formatSize(Number(to - from))}
        </code>
      ))}
      {overlaps.length > LISTED && `and ${formatCount(overlaps.length - LISTED)} more ranges`}
    </div>
  );
}

export function MoveDialog({ tab }: { tab: Tab }): ReactNode {
  const here = addressAt(contentOf(tab).base, targetOf(tab).start);
  const entry = useEntry(formatAddress(here), (text) => {
    const address = evaluate(text) + (/^\s*[+-]/.test(text) ? here : 0n);
    const plan = planMove(tab, address);
    checkPlace(plan.moving);
    return { address, ...plan };
  });
  const start = tab.firmware?.start === undefined ? '' : ' The start address stays as it is.';
  return (
    <FormDialog
      title="Move to another address"
      about={`Moves ${describeTarget(tab)}. Any data at the new address is overwritten.${start}`}
      confirm="Move"
      onConfirm={() => {
        const plan = entry.take();
        return plan !== undefined && moveTo(tab, plan.address);
      }}
    >
      <Field
        label="New address"
        hint="The address of the first byte, or a distance such as +0x4000"
        {...entry.field}
      />
      {entry.value?.staying.tree && <Overlaps ours={entry.value.staying} theirs={entry.value.moving} />}
    </FormDialog>
  );
}

interface Other {
  name: string;
  content: Content;
  files: ReadonlySet<FileSource>;
  warnings?: string[];
  start?: number;
}

/** Each image of the file. */
async function loadOthers(file: File): Promise<Other[]> {
  const open = (image?: string) => openFile(file, file.name, readersFor(file), { image });
  const first = await open().catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new Error(`${file.name}: ${error.message} To merge the rest of it, open it in a tab first.`);
  });
  const images = [first];
  for (const { key } of otherImages(first.firmware)) images.push(await open(key));
  return images.map(({ content, files, warnings = [], remarks = [], firmware }, i) => ({
    name: images.length > 1 ? `${file.name}, ${firmware?.images?.[i]?.name}` : file.name,
    content,
    warnings: (firmware?.addressUnit ?? 1) > 1 ? [...remarks, ...warnings] : warnings,
    start: firmware?.start,
    files,
  }));
}

export function MergeDialog({ tab }: { tab: Tab }): ReactNode {
  const tabs = useAllTabs();
  const [loaded, setLoaded] = useState<Other[]>([]);
  const [error, setError] = useState<string>();
  const [index, setIndex] = useState(0);
  const [winner, setWinner] = useState<'other' | 'this'>('other');
  const others = useMemo(
    (): Other[] => [
      ...loaded,
      ...tabs
        .filter(({ id }) => id !== tab.id)
        .map((each) => ({
          name: each.name,
          content: contentOf(each),
          files: each.files,
          start: each.firmware?.start,
        })),
    ],
    [loaded, tabs, tab.id],
  );
  const other = others[index];
  const place = useEntry('', (text) => {
    const content = other && {
      ...other.content,
      base: text.trim()
        ? evaluate(text, { end: addressAt(contentOf(tab).base, sizeOf(tab)) })
        : other.content.base,
    };
    if (content) checkPlace(content);
    return content;
  });

  function load(file: File): void {
    setError(undefined);
    loadOthers(file).then(
      (found) => {
        setLoaded(found);
        setIndex(0);
      },
      (thrown) => setError(messageOf(thrown)),
    );
  }

  return (
    <FormDialog
      title="Merge an image"
      about={`Brings another image or binary file into ${tab.name}, at its own addresses.`}
      confirm="Merge"
      onConfirm={() => {
        if (error) return false;
        if (!other) throw new Error('Choose a file first.');
        const content = place.take();
        return content !== undefined && mergeImage(tab, content, other.files, winner === 'other');
      }}
    >
      <input
        type="file"
        aria-label="File to merge"
        onChange={({ target }) => target.files?.[0] && load(target.files[0])}
      />
      {error && <FaultNote fault={{ message: error }} />}
      {other && !error && (
        <>
          <div className={styles.pair}>
            <Select
              stacked
              label="Image"
              value={index}
              options={others.map(({ name }, i) => [i, name])}
              onChange={setIndex}
            />
            <Field label="Put it at" placeholder={formatOffset(other.content.base, 0)} {...place.field} />
          </div>
          {other.warnings?.map((warning) => (
            <Hint key={warning}>{warning}</Hint>
          ))}
          {other.start !== undefined && other.start !== tab.firmware?.start && (
            <Hint>
              Its start address, {formatAddress(BigInt(other.start))}, is not copied. You can set it in the
              Segments panel.
            </Hint>
          )}
          {place.value && <Overlaps ours={contentOf(tab)} theirs={place.value} />}
          <Select<typeof winner>
            stacked
            label="Where they overlap, keep"
            value={winner}
            options={[
              ['other', other.name],
              ['this', tab.name],
            ]}
            onChange={setWinner}
          />
        </>
      )}
    </FormDialog>
  );
}
