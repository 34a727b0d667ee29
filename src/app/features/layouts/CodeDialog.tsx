import { type ReactNode, useMemo, useState } from 'react';
import { literal } from '../../../engine/document/piece';
import type { CodeLanguage, Generated } from '../../../engine/layout/code/generate';
import { ask } from '../../../hosts/browser/client';
import { downloadOutput } from '../../files/saving/downloading';
import { Button } from '../../widgets/Button';
import { Select } from '../../widgets/Choice';
import styles from '../../widgets/dialogs.module.css';
import { FaultNote } from '../../widgets/FaultNote';
import { Hint } from '../../widgets/Field';
import { FormDialog } from '../../widgets/FormDialog';
import { useQuery } from '../../workspace/controls/use-query';
import { notify } from '../../workspace/notices';
import { recall, remember } from '../../workspace/settings';
import { writeClipboard } from '../../workspace/system-clipboard';
import type { Tab } from '../../workspace/tab';
import { overlayOf } from './overlay';

const EXTENSIONS: Record<CodeLanguage, string> = { Python: '.py', NumPy: '.py', TypeScript: '.ts', C: '.h' };
const LANGUAGES = Object.keys(EXTENSIONS) as CodeLanguage[];

export function CodeDialog({ tab }: { tab: Tab }): ReactNode {
  const { applied, about } = overlayOf(tab) ?? {};
  const [language, setLanguage] = useState(
    () => LANGUAGES.find((each) => each === recall('code', { language: '' }).language) ?? 'Python',
  );
  const question = useMemo(
    () => applied && (() => ask('generateCode', applied, language)),
    [applied, language],
  );
  const { value: result, error } = useQuery(question);
  const { code = '', notes = [] }: Partial<Generated> = result?.value ?? {};
  const fault = error ? { message: error } : result?.fault;

  async function copy(): Promise<boolean> {
    const latest = (await question?.())?.value;
    if (!latest) return false;
    remember('code', { language });
    writeClipboard(latest.code);
    notify(`Copied the ${language} code`);
    return true;
  }
  const download = (): void =>
    void downloadOutput(
      literal(new TextEncoder().encode(code)),
      { kind: 'bytes' },
      `read_${about?.name ?? 'record'}${EXTENSIONS[language]}`,
    );

  return (
    <FormDialog
      wide
      title="Generate code"
      about="Code that parses this layout, with the same offsets and byte order as shown here."
      confirm="Copy"
      onConfirm={copy}
      extra={
        <Button look="outline" disabled={!code} onClick={download}>
          Download
        </Button>
      }
    >
      <div className={styles.options}>
        <Select
          stacked
          label="Language"
          value={language}
          options={LANGUAGES.map((each) => [each, each])}
          onChange={setLanguage}
        />
      </div>
      {fault && <FaultNote fault={fault} />}
      <textarea
        readOnly
        aria-label="Code"
        wrap="off"
        className={`${styles.text} ${styles.tall}`}
        value={code}
      />
      {notes.length > 0 && (
        <Hint>
          {notes.slice(0, 8).join(' ')}
          {notes.length > 8 && ` And ${notes.length - 8} more like these.`}
        </Hint>
      )}
    </FormDialog>
  );
}
