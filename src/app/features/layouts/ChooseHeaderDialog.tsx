import { type ReactNode, useState } from 'react';
import type { SurveyedHeader } from '../../../engine/jobs/header-jobs';
import { formatCount } from '../../../engine/values/quantity';
import { Field, Hint } from '../../widgets/Field';
import { FormDialog } from '../../widgets/FormDialog';
import { guarded } from '../../workspace/notices';
import { closeDialog } from '../../workspace/screen';
import styles from './header.module.css';
import { openKnownHeader } from './header-files';

const MAX_SHOWN = 100;

export function ChooseHeaderDialog({ headers }: { headers: SurveyedHeader[] }): ReactNode {
  const [filter, setFilter] = useState('');
  const wanted = filter.trim().toLowerCase();
  const fits = (name: string): boolean => name.toLowerCase().includes(wanted);
  const found = headers.filter(({ path, names }) => fits(path) || names.some(fits));

  function open(header?: SurveyedHeader): boolean {
    if (!header) return false;
    const root = header.names.find((name) => name.toLowerCase() === wanted);
    closeDialog();
    guarded(() => openKnownHeader(header.path, root));
    return true;
  }

  return (
    <FormDialog
      title="Choose a header"
      about="The header that you choose opens as a layout. The others are used for its #include lines."
      confirm="Open the first"
      wide
      onConfirm={() => open(found[0])}
    >
      <Field label="Header or struct" placeholder="Part of a name" value={filter} onChange={setFilter} />
      <ul aria-label="Headers" className={styles.list}>
        {found.slice(0, MAX_SHOWN).map((header) => (
          <li key={header.path}>
            <button type="button" className={styles.choice} onClick={() => open(header)}>
              <code>{header.path}</code>
              <span>
                {(fits(header.path) ? header.names : header.names.filter(fits)).slice(0, 12).join(', ')}
              </span>
            </button>
          </li>
        ))}
      </ul>
      {found.length === 0 && <Hint>No header or struct has that in its name.</Hint>}
      {found.length > MAX_SHOWN && (
        <Hint>{formatCount(found.length - MAX_SHOWN)} more. Type a name to find one.</Hint>
      )}
    </FormDialog>
  );
}
