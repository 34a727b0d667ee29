import { type ReactNode, useMemo, useState } from 'react';
import { formatOffset } from '../../../engine/document/address';
import { KNOWN_FORMATS } from '../../../engine/layout/built-in/recognise';
import { ask } from '../../../hosts/browser/client';
import { Select } from '../../widgets/Choice';
import { Hint } from '../../widgets/Field';
import { FormDialog } from '../../widgets/FormDialog';
import { useQuery } from '../../workspace/controls/use-query';
import { contentOf, hasSelection, rangeOf, type Tab, treeOf } from '../../workspace/tab';
import { layFormat } from './known-formats';

export function FormatsDialog({ tab }: { tab: Tab }): ReactNode {
  const [tree, { start: cursor, end }, isSelected] = [treeOf(tab), rangeOf(tab.selection), hasSelection(tab)];
  const question = useMemo(
    () => () => Promise.all([cursor, 0].map((at) => ask('recogniseFormat', tree, at))),
    [tree, cursor],
  );
  const [here, atStart] = useQuery(question).value ?? [];
  const [picked, setPicked] = useState<string>();
  const format = picked ?? (here ?? atStart ?? KNOWN_FORMATS[0])?.id ?? '';
  const start = isSelected || here?.id === format ? cursor : 0;
  const isRecognised = (start === cursor ? here : atStart)?.id === format;
  return (
    <FormDialog
      title="Known formats"
      about="Decodes the bytes with a built-in layout. You can read and change its source."
      confirm="Show its fields"
      onConfirm={() => layFormat(tab.id, format, start, isSelected ? end - start : undefined)}
    >
      <Select
        stacked
        label="Format"
        value={format}
        options={KNOWN_FORMATS.map(({ id, title }) => [id, title] as const)}
        onChange={setPicked}
      />
      <Hint>
        It is applied {isSelected ? 'to the selection, ' : ''}at {formatOffset(contentOf(tab).base, start)},
        where the bytes {isRecognised ? 'look' : 'do not look'} like this format.
      </Hint>
    </FormDialog>
  );
}
