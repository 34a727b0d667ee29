import { valueType } from '../values/types';
import type { Reading } from './readings';

/** Such as `f32 big +44`. Single bytes have no order, and are `u8 +44`. */
export const nameOfReading = ({ type, order, skip }: Reading): string =>
  valueType(type).size === 1 ? `${type} +${skip}` : `${type} ${order} +${skip}`;
