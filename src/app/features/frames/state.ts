// What a tab keeps of its log. It may have come from storage.

import { type FrameList, isFrameList } from '../../../engine/formats/log/frame-list';
import { countOf, fieldsOf, textOf } from '../../workspace/stored-values';
import type { Tab } from '../../workspace/tab';
import { updateTab } from '../../workspace/workspace';

export interface Choices {
  id?: string;
  direction?: string;
  onlyFailing: boolean;
  /** A column's name, or the offset of a byte. */
  plotted?: string | number;
}

export function listOf({ frames }: Tab): FrameList | undefined {
  const { list } = fieldsOf(frames);
  return isFrameList(list) ? list : undefined;
}

export function choicesOf({ frames }: Tab): Choices {
  const { id, direction, onlyFailing, plotted } = fieldsOf(frames);
  return {
    id: textOf(id),
    direction: textOf(direction),
    onlyFailing: onlyFailing === true,
    plotted: textOf(plotted) ?? countOf(plotted),
  };
}

export function choose(tab: Tab, change: Partial<Choices>): void {
  updateTab(tab.id, ({ frames }) => ({ frames: { ...fieldsOf(frames), ...change } }));
}
