import type { ReactNode } from 'react';
import { ENCODING_NAMES, type EncodingName, type TextEncoding } from '../../../engine/values/encodings';
import { named, Select } from '../../widgets/Choice';
import { runCommand } from '../commands';
import { tableOf } from '../tab-table';
import { updateTab, useWorkspace } from '../workspace';

const LONGEST_NAME = 14;

export const shortName = (name: string): string =>
  name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;

/** Chooses the encoding of a tab's text: a named one, or its table. */
export function EncodingSelect({ id, label }: { id: number; label: string }): ReactNode {
  const encoding = useWorkspace(({ tabs }) => tabs.find((tab) => tab.id === id)?.view.encoding ?? 'ASCII');
  const table = useWorkspace(({ tabs }) => tabs.filter((tab) => tab.id === id).map(tableOf)[0]);
  function show(next: TextEncoding): void {
    updateTab(id, (tab) => ({
      view: { ...tab.view, encoding: next },
      table: tab.table ?? table,
      typing: undefined,
    }));
  }
  return (
    <Select<EncodingName | 'table' | 'edit'>
      label={label}
      value={typeof encoding === 'string' ? encoding : 'table'}
      options={[
        ...named(ENCODING_NAMES),
        ...(table ? [['table', shortName(table.name)] as const] : []),
        ['edit', table ? 'Edit table…' : 'Text table…'],
      ]}
      onChange={(choice) => {
        if (choice === 'edit') runCommand('Edit text table');
        else show(choice === 'table' ? (table ?? encoding) : choice);
      }}
    />
  );
}
