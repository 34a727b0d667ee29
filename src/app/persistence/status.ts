// Whether the open work is being kept on this device.
import { create } from 'zustand';
import { recall } from '../workspace/settings';

/** A file of the user's up to this size is copied into the browser's storage. A larger one is asked for again. */
export const MAX_COPIED = 64 << 20;
/** Bytes that Nybble made, such as an inflated file, exist nowhere else, so more of them are copied. */
export const MAX_COPIED_RESULT = 2 ** 31;

interface Keeping {
  /** Something has yet to be stored: work, or only the cursor and the view. */
  pending?: 'work' | 'view';
  failure?: string;
  /** By the tab's id, what is not stored with it: a file that will be asked for again, or bytes that will be lost. */
  lacking: ReadonlyMap<number, 'file' | 'result'>;
}

export const useKeeping = create<Keeping>(() => ({ lacking: new Map() }));

export const keepsWork = (): boolean => !recall('storage', { keepNothing: false }).keepNothing;

/** It is wanted, and works. */
export const isKeeping = (): boolean => keepsWork() && !useKeeping.getState().failure;
