import { type ComponentType, type ReactNode, startTransition, useEffect, useState } from 'react';
import { yieldToEvents } from '../../engine/io/yielding';

/**
 * A component whose code is fetched when it is first shown, or earlier by `fetch`. Unlike `lazy`, it appears as soon
 * as that has arrived: React holds a suspended part back for 300 ms. A failed fetch is thrown to the nearest boundary.
 */
export function onFirstUse<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> & { fetch(): void; load(): Promise<void> } {
  let Loaded: ComponentType<Props> | undefined;
  const fetch = async (): Promise<void> => {
    Loaded ??= await load();
  };
  function Loading(props: Props): ReactNode {
    const [{ error }, setOutcome] = useState<{ error?: unknown; isLoaded?: boolean }>({});
    const isMissing = Loaded === undefined;
    useEffect(() => {
      if (!isMissing) return;
      // Asking for code takes milliseconds for each file, and this task has drawn enough.
      yieldToEvents()
        .then(fetch)
        .then(
          () => startTransition(() => setOutcome({ isLoaded: true })),
          (thrown) => setOutcome({ error: thrown }),
        );
    }, [isMissing]);
    if (error) throw error;
    return Loaded && <Loaded {...props} />;
  }
  return Object.assign(Loading, { load: fetch, fetch: () => void fetch().catch(() => {}) });
}
