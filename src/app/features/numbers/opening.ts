// What the number view does for a new document.

import { lengthOf } from '../../../engine/document/tree';
import { attempt, quote } from '../../../engine/values/input-error';
import { ORDERS } from '../../../engine/values/order';
import { valueType } from '../../../engine/values/types';
import { ask } from '../../../hosts/browser/client';
import { featureWorkIn } from '../../workspace/closed-tabs';
import { notify } from '../../workspace/notices';
import type { Tab } from '../../workspace/tab';
import { contentOf } from '../../workspace/tab';
import { addLikeness } from '../../workspace/tab-note';
import { tabById } from '../../workspace/workspace';
import { describeReading, showGuess, showNumbers } from './numbers';

/** Larger files are rarely one array, and are not guessed at unasked. */
const MAX_GUESSED = 16 << 20;

export async function offerGuess(tab: Tab): Promise<boolean> {
  const { id } = tab;
  const content = contentOf(tab);
  const { tree } = content;
  const found =
    tree && !tree.missing && tree.length <= MAX_GUESSED
      ? await ask('guess', tree).catch(() => undefined)
      : undefined;
  const [best] = found?.isClear ? found.guesses : [];
  const now = tabById(id);
  // A guess is no news to someone who has begun to read the bytes.
  if (!best || !now || now.array || featureWorkIn(now).length > 0) return false;
  addLikeness(id, content, `Looks like ${describeReading(best)}: ${best.first.slice(0, 2).join(', ')}, …`, {
    label: 'Show the numbers',
    run: () => showGuess(id, best, { start: 0, end: lengthOf(tree) }),
  });
  return true;
}

export function showLinkedNumbers(id: number, keys: URLSearchParams): void {
  const type = keys.get('type') ?? 'u8';
  const named = keys.get('order') ?? 'little';
  const order = ORDERS.find((each) => each.toLowerCase() === named.toLowerCase());
  const { fault } = attempt(() => valueType(type));
  if (order && !fault) showNumbers(id, { type, order }, undefined);
  else
    notify(
      `The link’s numbers are not shown. ${fault?.message ?? `${quote(named)} is not a byte order. Use one of ${ORDERS.join(', ')}.`}`,
      'error',
    );
}
