import type { ReactNode } from 'react';
import { fillGaps } from '../../../engine/document/image';
import { slice } from '../../../engine/document/tree';
import { formatSize } from '../../../engine/values/quantity';
import { Field } from '../../widgets/Field';
import { FormDialog } from '../../widgets/FormDialog';
import { PATTERN_HINT, usePattern } from '../../widgets/pattern';
import { edit } from '../../workspace/editing';
import type { Tab } from '../../workspace/tab';
import { hasSelection, targetOf, treeOf } from '../../workspace/tab';

export function FillGapsDialog({ tab }: { tab: Tab }): ReactNode {
  const pattern = usePattern('FF');
  const range = targetOf(tab);
  const missing = formatSize(slice(treeOf(tab), range.start, range.end)?.missing ?? 0);
  return (
    <FormDialog
      title="Fill gaps"
      about={`Fills the ${missing} with no data in ${hasSelection(tab) ? 'the selection' : 'the whole document'}.`}
      onConfirm={() => {
        const tree = pattern.take();
        return tree !== undefined && edit(tab, 'Fill gaps', fillGaps(treeOf(tab), range, tree));
      }}
    >
      <Field label="Pattern" hint={PATTERN_HINT} {...pattern.field} />
    </FormDialog>
  );
}
