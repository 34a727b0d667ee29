import { create } from 'zustand';

/** A dialog that takes files sets this. It then gets every drop, and `prompt` is shown during the drag. */
export const useDropTarget = create<{
  target?: { prompt: string; take(items: DataTransferItemList): unknown };
}>(() => ({}));
