import type { ReactNode } from 'react';
import { CHARACTER_FORMS } from '../../../engine/analysis/search/character-forms';
import { MAX_ALIGN, MAX_LEAST, type Query, STRING_KINDS } from '../../../engine/analysis/search/query';
import { evaluateCount } from '../../../engine/document/arithmetic';
import { ENCODING_NAMES, type TextTable } from '../../../engine/values/encodings';
import { ORDERS } from '../../../engine/values/order';
import { VALUE_TYPES } from '../../../engine/values/types';
import { Check } from '../../widgets/Check';
import { named, Select } from '../../widgets/Choice';
import styles from '../../widgets/panel.module.css';
import { Setting } from '../../widgets/Setting';
import { TypeSelect } from '../../widgets/TypeSelect';
import { shortName } from '../../workspace/controls/EncodingSelect';
import { changeQuery } from './matches';

const TYPES = VALUE_TYPES.map(({ name }) => name).filter((name) => !name.startsWith('UTF'));

export function FindOptions({ query, table }: { query: Query; table?: TextTable }): ReactNode {
  const { kind } = query;
  const tables = table ? [['table', shortName(table.name)] as const] : [];
  return (
    <div data-option className={styles.line}>
      {kind === 'Text' && (
        <Select
          label="Encoding"
          value={typeof query.encoding === 'string' ? query.encoding : 'table'}
          options={[...named(ENCODING_NAMES), ...tables]}
          onChange={(name) => changeQuery({ encoding: name === 'table' ? table : name })}
        />
      )}
      {kind === 'Relative' && (
        <Select
          label="Characters"
          value={query.characters ?? 'any'}
          options={named(['any', ...CHARACTER_FORMS])}
          onChange={(characters) => changeQuery({ characters })}
        />
      )}
      {kind === 'Number' && (
        <>
          <TypeSelect
            label="Number type"
            names={TYPES}
            value={query.type}
            onChange={(type) => changeQuery({ type })}
          />
          <Select
            label="Byte order"
            value={query.order}
            options={named(['any', ...ORDERS])}
            onChange={(order) => changeQuery({ order })}
          />
        </>
      )}
      {kind === 'Strings' ? (
        <>
          <Select
            label="Encoding"
            value={typeof query.strings === 'string' ? query.strings : 'table'}
            options={[...named(['all', ...STRING_KINDS]), ...tables]}
            onChange={(name) => changeQuery({ strings: name === 'table' ? table : name })}
          />
          <Setting
            label="Minimum length"
            value={String(query.least)}
            onText={(text) => changeQuery({ least: evaluateCount(text, 'The length', 1, MAX_LEAST) })}
          />
        </>
      ) : (
        <Setting
          label="Aligned to"
          value={String(query.align)}
          onText={(text) => changeQuery({ align: evaluateCount(text, 'The alignment', 1, MAX_ALIGN) })}
        />
      )}
      {kind !== 'Hex' && kind !== 'Number' && kind !== 'Relative' && (
        <Check
          label="Match case"
          value={query.matchCase}
          onChange={(matchCase) => changeQuery({ matchCase })}
        />
      )}
    </div>
  );
}
