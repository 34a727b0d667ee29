import { useEffect, useRef, useState } from 'react';
import { explain } from '../notices';

export interface Answer<T> {
  /** The latest answer, which may be to an earlier question. */
  value?: T;
  error?: string;
  isCurrent: boolean;
}

type Question<T> = () => Promise<T>;

/**
 * Keeps an answer from the worker up to date. `question` must be memoised. Only one is in flight, and those
 * that are replaced while waiting are never asked. An answer that `isPartial` accepts is asked for again.
 */
export function useQuery<T>(question: Question<T> | undefined, isPartial?: (value: T) => boolean): Answer<T> {
  const [state, setState] = useState<{ to?: Question<T>; value?: T; error?: string }>({});
  const queue = useRef<{ next?: Question<T>; wanted?: Question<T>; busy?: boolean }>({}).current;

  useEffect(() => {
    async function drain(): Promise<void> {
      queue.busy = true;
      for (let to = queue.next; to; to = queue.next) {
        queue.next = undefined;
        try {
          const value = await to();
          setState({ to, value });
          if (isPartial?.(value)) queue.next = queue.wanted;
        } catch (error) {
          setState({ to, error: explain(error) });
        }
      }
      queue.busy = false;
    }
    queue.next = queue.wanted = question;
    if (!queue.busy) void drain();
    return () => {
      queue.next = queue.wanted = undefined;
    };
  }, [question, isPartial, queue]);

  return question
    ? { value: state.value, error: state.error, isCurrent: state.to === question }
    : { isCurrent: true };
}
