import { Check, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Tree } from '../../../engine/document/piece';
import type { Placement } from '../../../engine/jobs/layout-queries';
import type { ChecksumState } from '../../../engine/layout/checksum-field';
import type { Path } from '../../../engine/layout/survey';
import { messageOf } from '../../../engine/values/input-error';
import { ask } from '../../../hosts/browser/client';
import { Button } from '../../widgets/Button';
import { guarded } from '../../workspace/notices';
import { type Tab, treeOf } from '../../workspace/tab';
import { checkLongField, mendField } from './checksum-actions';

/** Where a field lies. */
export interface FieldPlace {
  tab: Tab;
  placement: Placement;
}

interface Props extends FieldPlace {
  /** What the row could say at once. */
  quick: ChecksumState;
  path: Path;
  name: string;
}

/** Whether a checksum is right, and the button that mends it. */
export function ChecksumMark({ tab, placement, quick, path, name }: Props): ReactNode {
  const tree = treeOf(tab);
  const key = JSON.stringify([placement, path]);
  const [answer, setAnswer] = useState<{ tree: Tree; key: string; state: ChecksumState }>();
  const isAnswered = answer?.tree === tree && answer.key === key;
  const isLong = quick.is === 'long';
  const isOpen = isLong || quick.is === 'pending';

  useEffect(() => {
    if (!isOpen || isAnswered) return;
    const [placement, path] = JSON.parse(key) as [Placement, Path];
    const controller = new AbortController();
    const { signal } = controller;
    const check = isLong
      ? checkLongField(tree, placement, path, signal)
      : ask('checkChecksumField', tree, placement, path);
    void check
      .catch((error: unknown): ChecksumState => {
        const isCancelled = error instanceof DOMException && error.name === 'AbortError';
        return { is: 'unknown', text: isCancelled ? 'Not checked.' : `Not checked. ${messageOf(error)}` };
      })
      .then((state) => signal.aborted || setAnswer({ tree, key, state }));
    return () => controller.abort();
  }, [tree, key, isOpen, isLong, isAnswered]);

  const state = isOpen && isAnswered ? answer.state : quick;
  if (state.is === 'right')
    return (
      <Check size={14} role="img" aria-label={`${name} is right`} data-verdict="right">
        <title>{state.text}</title>
      </Check>
    );
  if (state.is === 'long' || state.is === 'pending') return <small title={state.text}>Checking…</small>;
  if (state.is === 'wrong')
    return (
      <>
        <X size={14} role="img" aria-label={`${name} is wrong`} data-verdict="wrong" />
        <small title={state.text} data-fault data-where-room>
          <span>{state.text}</span>
        </small>
        <Button
          look="link"
          aria-label={`Mend ${name}`}
          title={state.text}
          onClick={() => guarded(() => mendField(tab, placement, path, name, Boolean(state.isLong)))}
        >
          Mend
        </Button>
      </>
    );
  return (
    <>
      <small title={state.text} data-fault>
        {state.text}
      </small>
      {isLong && (
        <Button look="link" aria-label={`Check ${name}`} onClick={() => setAnswer(undefined)}>
          Check
        </Button>
      )}
    </>
  );
}
