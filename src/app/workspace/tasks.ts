// Work that takes time: it shows its progress in the status bar, and can be cancelled there.
import { create } from 'zustand';
import { nextId } from '../../engine/document/piece';
import type { Progress } from '../../engine/io/progress';

export interface Task {
  id: number;
  label: string;
  fraction: number;
  /** Absent in a step that cannot be taken back. */
  cancel?: () => void;
}

export interface TaskControl {
  signal: AbortSignal;
  /** Starts a named step, and gives the function that reports its progress. */
  step(label: string): Progress;
  /** Starts a last step that cannot be cancelled. Throws if the task already was. */
  commit(label: string): void;
}

export const useTasks = create<{ tasks: readonly Task[] }>(() => ({ tasks: [] }));

export async function runTask<T>(label: string, work: (control: TaskControl) => Promise<T>): Promise<T> {
  const id = nextId();
  const controller = new AbortController();
  const update = (change: Partial<Task>): void =>
    useTasks.setState(({ tasks }) => ({
      tasks: tasks.map((task) => (task.id === id ? { ...task, ...change } : task)),
    }));
  useTasks.setState(({ tasks }) => ({
    tasks: [...tasks, { id, label, fraction: 0, cancel: () => controller.abort() }],
  }));
  try {
    return await work({
      signal: controller.signal,
      step(label) {
        update({ label, fraction: 0 });
        return (fraction) => update({ fraction });
      },
      commit(label) {
        controller.signal.throwIfAborted();
        update({ label, fraction: 1, cancel: undefined });
      },
    });
  } finally {
    useTasks.setState(({ tasks }) => ({ tasks: tasks.filter((task) => task.id !== id) }));
  }
}
