import type { ReactNode } from 'react';
import { MAX_CHANNELS, MAX_STRIDE } from '../../../engine/analysis/numbers/array';
import { evaluateCount } from '../../../engine/document/arithmetic';
import { MAX_LENGTH } from '../../../engine/document/history';
import { InputError, quote } from '../../../engine/values/input-error';
import { valueType } from '../../../engine/values/types';
import { Setting } from '../../widgets/Setting';
import { OrderSelect, TypeSelect } from '../../widgets/TypeSelect';
import type { Tab } from '../../workspace/tab';
import { changeArray, usualArray } from './numbers';

function readNumber(text: string, usual: number): number {
  const [top = '', bottom = '1'] = text.split('/');
  const value = text.trim() ? Number(top) / Number(bottom) : usual;
  if (!Number.isFinite(value))
    throw new InputError(`${quote(text)} is not a number. Write it like 0.01, -40 or 1/32768.`);
  if (value === 0 && usual) throw new InputError('A scale of 0 would hide every value.');
  return value;
}

/** The settings that say how bytes are an array. With `isPlain`, only those that pixels have too. */
export function ArraySettings({ tab, isPlain }: { tab: Tab; isPlain?: boolean }): ReactNode {
  const { type, order, skip, channels, stride, scale, offset } = tab.array ?? usualArray();
  const set = changeArray.bind(undefined, tab.id);
  const count = (text: string, what: string, least: number, most: number): number =>
    text.trim() ? evaluateCount(text, what, least, most) : least;
  return (
    <>
      {!isPlain && <TypeSelect value={type} onChange={(name) => set({ type: name })} />}
      {!isPlain && /^U?Q/.test(type) && (
        <Setting
          label="Format"
          value={type}
          onText={(text) => set({ type: valueType(text.trim().toUpperCase()).name })}
        />
      )}
      <OrderSelect value={order} onChange={(each) => set({ order: each })} />
      <Setting
        label="Start"
        value={String(skip)}
        onText={(text) => set({ skip: count(text, 'The start', 0, MAX_LENGTH) })}
      />
      {!isPlain && (
        <>
          <Setting
            label="Channels"
            value={String(channels)}
            onText={(text) => set({ channels: count(text, 'The channels', 1, MAX_CHANNELS) })}
          />
          <Setting
            label="Stride"
            value={String(stride ?? '')}
            placeholder="auto"
            onText={(text) => set({ stride: count(text, 'The stride', 0, MAX_STRIDE) || undefined })}
          />
          <Setting
            label="Scale"
            value={String(scale)}
            onText={(text) => set({ scale: readNumber(text, 1) })}
          />
          <Setting
            label="Offset"
            value={String(offset)}
            onText={(text) => set({ offset: readNumber(text, 0) })}
          />
        </>
      )}
    </>
  );
}
