import { type ComponentType, type ReactNode, useCallback, useEffect } from 'react';
import { yieldToEvents } from '../../engine/io/yielding';
import { DialogCloser } from '../widgets/surroundings';
import { declared } from '../workspace/installed';
import { closeDialog, useScreen } from '../workspace/screen';
import type { Tab } from '../workspace/tab';
import { selectActive, useWorkspace } from '../workspace/workspace';

type AnyDialog = ComponentType<{ tab?: Tab }> & { fetch?(): void };

const dialogsOf = (key: 'dialogs' | 'dialogsAnywhere'): Record<string, AnyDialog | undefined> =>
  Object.assign({}, ...declared(key));

function fetchDialogs(): void {
  for (const Shown of Object.values({ ...dialogsOf('dialogs'), ...dialogsOf('dialogsAnywhere') }))
    Shown?.fetch?.();
}

export function Dialogs(): ReactNode {
  const dialog = useScreen((state) => state.dialog);
  const tab = useWorkspace(selectActive);
  const close = useCallback(() => {
    if (useScreen.getState().dialog === dialog) closeDialog();
  }, [dialog]);

  // What the palette opens must be there for the keys that follow.
  const isPalette = dialog?.kind === 'palette';
  useEffect(() => {
    if (isPalette) void yieldToEvents().then(fetchDialogs);
  }, [isPalette]);

  if (!dialog) return null;
  const { kind, ...props } = dialog;
  const OnTab = tab && dialogsOf('dialogs')[kind];
  const Anywhere = dialogsOf('dialogsAnywhere')[kind];
  return (
    <DialogCloser value={close}>
      {OnTab && <OnTab key={tab.id} tab={tab} {...props} />}
      {Anywhere && <Anywhere tab={tab} {...props} />}
    </DialogCloser>
  );
}
