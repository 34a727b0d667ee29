import type { TabState } from '../../workspace/feature-type';
import { fieldsOf, textOf } from '../../workspace/stored-values';

/** More bytes that hold a known value at the same place. */
export interface OtherSample {
  value: string;
  /** The name of the tab that has its bytes. Without one, they are in `text`. */
  tabName?: string;
  text: string;
}

declare module '../../workspace/tab' {
  interface Tab {
    /** As it was typed. */
    knownValue?: string;
    otherSamples?: readonly OtherSample[];
  }
}

export const tabState: TabState = {
  store: ({ knownValue, otherSamples }) => ({ knownValue, otherSamples }),
  restore: ({ knownValue, otherSamples }) => ({
    knownValue: textOf(knownValue),
    otherSamples: (Array.isArray(otherSamples) ? otherSamples : [])
      .map(fieldsOf)
      .map(({ value, tabName, text }) => ({
        value: textOf(value) ?? '',
        tabName: textOf(tabName),
        text: textOf(text) ?? '',
      })),
  }),
  work: ({ otherSamples }) => Boolean(otherSamples?.some(({ text }) => text)) && 'samples of a known value',
};
