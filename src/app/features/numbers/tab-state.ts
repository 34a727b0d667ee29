// What the number view and the picture keep with a tab.

import type { ArraySpec } from '../../../engine/analysis/numbers/array';
import { DEFAULT_ARRAY } from '../../../engine/analysis/numbers/default-array';
import type { PixelFormat } from '../../../engine/analysis/numbers/picture';
import type { Range } from '../../../engine/document/piece';
import { ORDERS } from '../../../engine/values/order';
import type { TabState } from '../../workspace/feature-type';
import type { Stored } from '../../workspace/stored-values';
import { countOf, fieldsOf } from '../../workspace/stored-values';
import type { Tab } from '../../workspace/tab';

declare module '../../workspace/tab' {
  interface Tab {
    /** How the number view and the picture read the bytes in `arrayRange`. */
    array?: ArraySpec;
    picture?: { format?: PixelFormat; width?: number; zoom?: number };
  }
  interface PanelRanges {
    arrayRange?: Range;
    guessRange?: Range;
  }
}

function arrayIn(stored: Stored): Tab['array'] {
  const order = ORDERS.find((each) => each === stored.order);
  const isWhole = Object.entries(DEFAULT_ARRAY).every(([key, usual]) => typeof stored[key] === typeof usual);
  return order && isWhole
    ? { ...DEFAULT_ARRAY, ...stored, order, stride: countOf(stored.stride) }
    : undefined;
}

export const tabState: TabState = {
  ranges: ['arrayRange', 'guessRange'],
  store: ({ array, picture }) => ({ array, picture }),
  restore: (record) => ({
    array: arrayIn(fieldsOf(record.array)),
    picture: record.picture ? fieldsOf(record.picture) : undefined,
  }),
};
