import { type ReactNode, useLayoutEffect, useMemo, useRef } from 'react';
import { formatOffset } from '../../document/address';
import { guarded } from '../../state/notices';
import { placementOf, setLayout } from '../../state/overlays';
import { useScreen } from '../../state/screen';
import { contentOf, hasSelection, type Tab } from '../../state/tab';
import { Button, CommandButton } from '../controls/Button';
import { Field } from '../controls/Field';
import { FieldList } from './FieldList';
import { FormatHelp } from './FormatHelp';
import styles from './layout.module.css';

export function LayoutPanel({ tab }: { tab: Tab }): ReactNode {
  const { overlay } = tab;
  const placement = useMemo(() => placementOf(overlay), [overlay]);
  const editor = useRef<HTMLDivElement>(null);
  const wantsFocus = useScreen((state) => state.focus === 'layout' && !state.dialog);
  useLayoutEffect(() => {
    if (!wantsFocus) return;
    editor.current?.querySelector<HTMLElement>('input, textarea')?.focus();
    useScreen.setState({ focus: undefined });
  }, [wantsFocus]);
  const setText = (text: string): void => guarded(() => setLayout(tab, { ...overlay?.source, text }));

  return (
    <div className={styles.panel}>
      <div ref={editor} className={styles.editor}>
        <Field
          label="Format"
          placeholder="<4sHHI"
          value={overlay?.source.text ?? ''}
          onChange={setText}
          fault={overlay?.fault}
          hint={
            overlay?.summary ??
            `A Python struct format. It is laid over the bytes ${hasSelection(tab) ? 'that are selected' : 'from the cursor'}.`
          }
        />
        {overlay && (
          <div className={styles.place}>
            <span>
              At <code>{formatOffset(contentOf(tab).base, overlay.start)}</code>
            </span>
            <CommandButton look="link" runs="Move layout to cursor">
              Move to {hasSelection(tab) ? 'selection' : 'cursor'}
            </CommandButton>
            <CommandButton look="link" runs="Download fields as JSON">
              Download JSON
            </CommandButton>
            <Button look="link" onClick={() => setText('')}>
              Remove
            </Button>
          </div>
        )}
      </div>
      {placement ? <FieldList tab={tab} placement={placement} /> : <FormatHelp />}
    </div>
  );
}
