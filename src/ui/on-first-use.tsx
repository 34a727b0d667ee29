import { type ComponentType, type ReactNode, startTransition, useEffect, useState } from 'react';

/**
 * A component whose code is fetched when it is first shown. Unlike `lazy`, it appears as soon as that has
 * arrived: React holds a suspended part back for 300 ms. A failed fetch is thrown to the nearest boundary.
 */
export function onFirstUse<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  let Loaded: ComponentType<Props> | undefined;
  return function Loading(props: Props): ReactNode {
    const [{ error }, setOutcome] = useState<{ error?: unknown }>({});
    useEffect(() => {
      load().then(
        (component) => {
          Loaded = component;
          startTransition(() => setOutcome({}));
        },
        (thrown) => setOutcome({ error: thrown }),
      );
    }, []);
    if (error) throw error;
    return Loaded && <Loaded {...props} />;
  };
}
