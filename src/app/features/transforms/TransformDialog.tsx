import { type ReactNode, useMemo, useState } from 'react';
import { addressAt } from '../../../engine/document/address';
import type { Tree } from '../../../engine/document/piece';
import { transformTree } from '../../../engine/document/transform-tree';
import { lengthOf, slice } from '../../../engine/document/tree';
import {
  answered,
  isInPlace,
  TRANSFORMS,
  type TransformName,
  type TransformRow,
} from '../../../engine/recipes/transforms';
import { toHex } from '../../../engine/values/hex';
import { InputError } from '../../../engine/values/input-error';
import { plural } from '../../../engine/values/quantity';
import { ask } from '../../../hosts/browser/client';
import { useAllTabs } from '../../persistence/use-all-tabs';
import { Select } from '../../widgets/Choice';
import styles from '../../widgets/dialogs.module.css';
import { FaultNote } from '../../widgets/FaultNote';
import { FormDialog } from '../../widgets/FormDialog';
import { describeTarget } from '../../workspace/controls/targets';
import { useQuery } from '../../workspace/controls/use-query';
import { guarded } from '../../workspace/notices';
import { usePageVersion } from '../../workspace/pages';
import { contentOf, type Tab, targetOf, treeOf } from '../../workspace/tab';
import { Questions } from './Questions';
import { preview } from './SwapDialog';
import { deriveTab, transformInPlace } from './transforming';

const NAMES = Object.keys(TRANSFORMS) as TransformName[];

export function TransformDialog({ tab }: { tab: Tab }): ReactNode {
  const [name, setName] = useState<TransformName>('XOR');
  const [typed, setTyped] = useState<Record<string, string>>({});
  const others = useAllTabs().filter(({ id }) => id !== tab.id);
  const [otherId, setOtherId] = useState(others[0]?.id ?? 0);
  const row: TransformRow = TRANSFORMS[name];
  const { tree, base } = contentOf(tab);
  const { start, end } = targetOf(tab);
  const part = useMemo(() => slice(tree, start, end), [tree, start, end]);
  const second = row.takesOther ? others.find(({ id }) => id === otherId) : undefined;
  const other: Tree = second ? treeOf(second) : null;
  usePageVersion();

  const { made, fault, blamed } = useMemo(() => answered(row, typed), [row, typed]);
  const changed = useMemo(() => made && isInPlace(made) && transformTree(part, made), [part, made]);
  const question = useMemo(
    () =>
      made && !isInPlace(made)
        ? () => ask('previewDerived', part, other, addressAt(base, start), made)
        : undefined,
    [part, other, base, start, made],
  );
  const derived = useQuery(question).value;

  async function confirm(): Promise<boolean> {
    if (!made || (await question?.())?.fault) return false;
    const recipe = { name, answers: second ? { ...typed, With: second.name } : typed };
    if (!isInPlace(made)) guarded(() => deriveTab(tab, recipe, made, other));
    else if (changed && changed.leftOver === lengthOf(part))
      throw new InputError(
        'There are too few bytes for one word. Choose a smaller word size, or select more.',
      );
    else transformInPlace(tab, recipe, made);
    return true;
  }

  const isNewTab = made && !isInPlace(made);
  const problem =
    row.takesOther && !second ? { message: 'Open the other document in a tab first.' } : derived?.fault;
  return (
    <FormDialog
      title="Transform"
      about={`${isNewTab ? 'Opens the result in a new tab. Reads' : 'Changes'} ${describeTarget(tab)}.`}
      confirm={isNewTab ? 'Open the result' : 'Apply'}
      onConfirm={confirm}
    >
      <Select<TransformName>
        stacked
        label="Operation"
        value={name}
        options={NAMES.map((each) => [each, each])}
        onChange={(each) => {
          setName(each);
          setTyped({});
        }}
      />
      {second && (
        <Select
          stacked
          label="With"
          value={otherId}
          options={others.map(({ id, name: own }) => [id, own])}
          onChange={setOtherId}
        />
      )}
      <div className={styles.questions}>
        <Questions
          questions={row.questions}
          answers={typed}
          fault={fault}
          blamed={blamed}
          onChange={setTyped}
        />
      </div>
      <dl className={styles.preview}>
        <dt>Before</dt>
        <dd>{preview(part, 1)}</dd>
        <dt>After</dt>
        <dd>{changed ? preview(changed.tree, 1) : derived?.value && toHex(derived.value, ' ')}</dd>
      </dl>
      {problem && <FaultNote fault={problem} />}
      {changed && changed.leftOver > 0 && <p>{plural(changed.leftOver, 'byte')} left over, unchanged.</p>}
      {made?.kind === 'random' && (
        <p>These random bytes are not secure. Do not use them for keys or passwords.</p>
      )}
    </FormDialog>
  );
}
