import type { ReactNode } from 'react';
import { ORDERS, type Order } from '../../engine/values/order';
import { VALUE_TYPES } from '../../engine/values/types';
import { Select } from './Choice';

/** Those that have one size, and so can make an array. */
export const ARRAY_TYPES = VALUE_TYPES.map(({ name }) => name).filter((name) => !/LEB128|^UTF/.test(name));

interface Props<T> {
  label?: string;
  value: T;
  stacked?: boolean;
  onChange(value: T): void;
}

export function TypeSelect({
  label = 'Type',
  names = ARRAY_TYPES,
  ...rest
}: Props<string> & { names?: readonly string[] }): ReactNode {
  return (
    <Select
      label={label}
      options={[...new Set([...names, rest.value])].map((name) => [name, name])}
      {...rest}
    />
  );
}

export function OrderSelect({ label = 'Order', ...rest }: Props<Order>): ReactNode {
  return <Select<Order> label={label} options={ORDERS.map((order) => [order, order])} {...rest} />;
}
