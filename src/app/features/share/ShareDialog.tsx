import { type ReactNode, useMemo, useState } from 'react';
import { formatSize, plural } from '../../../engine/values/quantity';
import { Check } from '../../widgets/Check';
import { FaultNote } from '../../widgets/FaultNote';
import { Field } from '../../widgets/Field';
import { FormDialog } from '../../widgets/FormDialog';
import { describeTarget } from '../../workspace/controls/targets';
import { useQuery } from '../../workspace/controls/use-query';
import { addressIn } from '../../workspace/editing';
import { notify } from '../../workspace/notices';
import { writeClipboard } from '../../workspace/system-clipboard';
import { type Tab, targetOf } from '../../workspace/tab';
import { layoutsWithin, rangeWithLayouts, shareLink } from './sharing';

/** Chat programs cut longer messages. */
const SHORT_LINK = 2000;

export function ShareDialog({ tab }: { tab: Tab }): ReactNode {
  const [shared] = useState(tab);
  const [widens, setWidens] = useState(true);
  const target = targetOf(shared);
  const wide = rangeWithLayouts(shared);
  const canWiden = wide.start < target.start || wide.end > target.end;
  const { start, end } = widens ? wide : target;
  const question = useMemo(() => () => shareLink(shared, { start, end }), [shared, start, end]);
  const { value, error, isCurrent } = useQuery(question);
  const link = (isCurrent && value) || '';
  const what =
    widens && canWiden
      ? `the selection and the rest of its layout, ${formatSize(end - start)} from ${addressIn(shared, start)}`
      : describeTarget(shared);
  const hasLayout = layoutsWithin(shared, { start, end }).length > 0;
  async function copy(): Promise<void> {
    writeClipboard(link || (await question()));
    notify('Copied the link');
  }
  return (
    <FormDialog
      title="Share link"
      about={`The link itself holds ${what}, with ${hasLayout ? 'the layout and the view settings' : 'the view settings but no layout'}. Nothing is uploaded, but anyone who has the link can read these bytes.`}
      confirm={error ? 'Close' : 'Copy link'}
      cancel={!error}
      onConfirm={() => error !== undefined || copy()}
    >
      {canWiden && (
        <Check label="Include all the bytes that the layout needs" value={widens} onChange={setWidens} />
      )}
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
