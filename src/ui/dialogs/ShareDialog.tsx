import { type ReactNode, useState } from 'react';
import { notify } from '../../state/notices';
import { shareLink } from '../../state/sharing';
import { writeClipboard } from '../../state/system-clipboard';
import type { Tab } from '../../state/tab';
import { plural } from '../../values/quantity';
import { FaultNote } from '../controls/FaultNote';
import { Field } from '../controls/Field';
import { useQuery } from '../use-query';
import { describeTarget } from './EditDialogs';
import { FormDialog } from './FormDialog';

/** Chat programs cut longer messages. */
const SHORT_LINK = 2000;

export function ShareDialog({ tab }: { tab: Tab }): ReactNode {
  const [question] = useState(() => () => shareLink(tab));
  const { value: link = '', error } = useQuery(question);
  async function copy(): Promise<void> {
    writeClipboard(link || (await question()));
    notify('Copied the link');
  }
  return (
    <FormDialog
      title="Share link"
      about={`The link itself holds ${describeTarget(tab)}, with the layout and the view. No server sees them; anyone with the link does.`}
      confirm={error ? 'Close' : 'Copy link'}
      cancel={!error}
      onConfirm={() => error !== undefined || copy()}
    >
      {error ? (
        <FaultNote fault={{ message: error }} />
      ) : (
        <Field
          label="Link"
          value={link}
          onChange={() => {}}
          hint={`${plural(link.length, 'character')}${link.length > SHORT_LINK ? '; some chat programs cut a link this long' : ''}`}
        />
      )}
    </FormDialog>
  );
}
