// Dialogs that add or overwrite bytes.
import type { ReactNode } from 'react';
import { formatOffset } from '../../../engine/document/address';
import { evaluateCount } from '../../../engine/document/arithmetic';
import { MAX_LENGTH } from '../../../engine/document/history';
import type { Tree } from '../../../engine/document/piece';
import { plural } from '../../../engine/values/quantity';
import styles from '../../widgets/dialogs.module.css';
import { Field } from '../../widgets/Field';
import { type Entry, FormDialog, useEntry } from '../../widgets/FormDialog';
import { PATTERN_HINT, usePattern } from '../../widgets/pattern';
import { describeTarget } from '../../workspace/controls/targets';
import { contentOf, cursorOf, sizeOf, type Tab, targetOf } from '../../workspace/tab';
import { fill, insertPattern, resize } from './filling';

export function FillDialog({ tab }: { tab: Tab }): ReactNode {
  const pattern = usePattern();
  return (
    <FormDialog
      title="Fill"
      about={`Overwrites ${describeTarget(tab)}.`}
      onConfirm={() => {
        const tree = pattern.take();
        return tree !== undefined && fill(tab, targetOf(tab), tree);
      }}
    >
      <Field label="Pattern" hint={PATTERN_HINT} {...pattern.field} />
    </FormDialog>
  );
}

interface LengthProps {
  title: string;
  about: string;
  length: Entry<number>;
  hint?: string;
  apply(length: number, pattern: Tree): void;
}

function LengthDialog({
  title,
  about,
  length,
  hint = 'In bytes: 512, 0x200, 4 KiB',
  apply,
}: LengthProps): ReactNode {
  const pattern = usePattern();
  return (
    <FormDialog
      title={title}
      about={about}
      onConfirm={() => {
        const [count, tree] = [length.take(), pattern.take()];
        return count !== undefined && tree !== undefined && apply(count, tree);
      }}
    >
      <div className={styles.pair}>
        <Field label="Length" hint={hint} {...length.field} />
        <Field label="Pattern" hint={PATTERN_HINT} {...pattern.field} />
      </div>
    </FormDialog>
  );
}

export function InsertDialog({ tab }: { tab: Tab }): ReactNode {
  const length = useEntry('1', (text) => evaluateCount(text, 'The length', 1, MAX_LENGTH - sizeOf(tab)));
  const about = `Adds bytes before ${formatOffset(contentOf(tab).base, cursorOf(tab))}.`;
  return (
    <LengthDialog
      title="Insert bytes"
      about={about}
      length={length}
      apply={(count, tree) => insertPattern(tab, count, tree)}
    />
  );
}

export function ResizeDialog({ tab }: { tab: Tab }): ReactNode {
  const size = sizeOf(tab);
  const length = useEntry(String(size), (text) => evaluateCount(text, 'The length', 0, MAX_LENGTH));
  const growth = (length.value ?? size) - size;
  const hint = growth
    ? `${growth > 0 ? 'Adds' : 'Cuts off'} ${plural(Math.abs(growth), 'byte')} at the end`
    : undefined;
  const about = `The document has ${plural(size, 'byte')}.`;
  return (
    <LengthDialog
      title="Resize"
      about={about}
      length={length}
      hint={hint}
      apply={(count, tree) => resize(tab, count, tree)}
    />
  );
}
