import type { ArraySpec } from './array';

export const DEFAULT_ARRAY: ArraySpec = {
  type: 'u8',
  order: 'little',
  skip: 0,
  channels: 1,
  scale: 1,
  offset: 0,
};
