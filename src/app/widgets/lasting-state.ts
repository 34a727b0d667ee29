import { createContext, type Dispatch, type SetStateAction, useContext, useEffect, useState } from 'react';

/** Where the parts of one panel keep their state while it is not shown. */
export const LastingValues = createContext<Map<string, unknown> | undefined>(undefined);

/** As `useState`, but a part of the same `name` that is shown later goes on with the last value. */
export function useLastingState<T>(name: string, initial: T): [T, Dispatch<SetStateAction<T>>] {
  const values = useContext(LastingValues);
  const [value, setValue] = useState(() => (values?.has(name) ? (values.get(name) as T) : initial));
  useEffect(() => void values?.set(name, value), [values, name, value]);
  return [value, setValue];
}
