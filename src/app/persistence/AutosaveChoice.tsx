import type { ReactNode } from 'react';
import { useState } from 'react';
import { plural } from '../../engine/values/quantity';
import { Button } from '../widgets/Button';
import { Check } from '../widgets/Check';
import styles from '../widgets/dialogs.module.css';
import { FaultNote } from '../widgets/FaultNote';
import { Hint } from '../widgets/Field';
import { useQuery } from '../workspace/controls/use-query';
import { remember, useSettings } from '../workspace/settings';
import { tabsElsewhere } from './other-windows';
import { useAutosave, wantsAutosave } from './status';

/** Turns the storing of documents off and on. It asks first where that deletes another window's work. */
export function AutosaveChoice(): ReactNode {
  const isAutosaving = useSettings(wantsAutosave);
  const failure = useAutosave((state) => state.failure);
  const { value: others, isCurrent: isCounted } = useQuery(tabsElsewhere);
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      <Check
        label="Keep nothing of my documents"
        value={!isAutosaving}
        disabled={!isCounted}
        onChange={(keepNothing) =>
          keepNothing && others?.length ? setAsking(true) : remember('storage', { keepNothing })
        }
      />
      {isAsking && isAutosaving && (
        <div role="alert" className={styles.question}>
          <p>
            That also deletes the stored copies of {plural(others?.length ?? 0, 'document')} in other windows,
            open or closed.
          </p>
          <Button look="outline" onClick={() => remember('storage', { keepNothing: true })}>
            Delete it
          </Button>
        </div>
      )}
      {!isAutosaving && (
        <Hint>The stored copies have been deleted. Unsaved edits will be lost when this page closes.</Hint>
      )}
      {isAutosaving && failure && <FaultNote fault={{ message: `${failure} Save or download your work.` }} />}
    </>
  );
}
