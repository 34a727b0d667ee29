// What is done around the reading of any list of members: the struct is opened, and afterwards laid out.
import { MAX_LENGTH } from '../../document/history';
import { InputError } from '../../values/input-error';
import { formatSize } from '../../values/quantity';
import { arrange } from './arrange';
import type { Context } from './context';
import { addGuesses } from './guesses';
import { faultAt } from './tokens';
import { type Definition, hasRoom } from './types';

/** An array with no length runs to the end of the data. Text that is not last ends at its NUL instead. */
function settleOpenArrays(definition: Definition): void {
  const members = definition.members.filter(hasRoom);
  for (const member of members) {
    const { type, attributes, token } = member;
    const isLast = member === members.at(-1) || definition.isUnion;
    if (type.kind === 'struct' && type.definition.isFlexible && isLast) definition.isFlexible = true;
    if (type.kind !== 'array' || type.length.by !== 'end' || attributes.size) continue;
    if (isLast) definition.isFlexible = true;
    else if (type.element.kind === 'scalar' && type.element.isCharacter)
      member.type = { ...type, length: { by: 'terminator' }, isVariable: true };
    else throw faultAt(token, 'An array with no length runs to the end, so it must be the last member.');
  }
}

/** Reads members into `definition` by `read`, then whatever follows them by `readAfter`, and lays them out. */
export function define(
  context: Context,
  definition: Definition,
  read: () => void,
  readAfter?: () => void,
): void {
  const first = context.cursor.peek();
  definition.pack = context.packing.pack;
  addGuesses(first, context.packing.guesses);
  definition.attributes.order ??= context.open.length ? undefined : context.order;
  definition.state = 'open';
  const depth = context.open.push(definition) - 1;
  try {
    read();
    context.open.length = depth;
    readAfter?.();
    settleOpenArrays(definition);
    arrange(definition, context.target);
    if (definition.size > MAX_LENGTH)
      throw faultAt(first, `A struct holds at most ${formatSize(MAX_LENGTH)}.`);
  } catch (error) {
    if (error instanceof InputError) definition.fault = error;
    throw error;
  } finally {
    context.open.length = depth;
    definition.state = 'done';
  }
}
