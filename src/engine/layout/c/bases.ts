// C++'s base classes. The members of each stand first in the struct that derives from it.
import { InputError, quote } from '../../values/input-error';
import type { Context } from './context';
import { completed } from './declarators';
import { addGuess, addGuesses } from './guesses';
import { lastPartOf } from './names';
import { readSpecifier } from './specifiers';
import { faultAt } from './tokens';
import { type Definition, guessesOf, type Member, sizesOf } from './types';

/** Reads what follows the colon. */
function readBases(context: Context, into: Definition): void {
  const { cursor, names, target } = context;
  into.isNotPlain = true;
  do {
    while (/^(public|protected|private)$/.test(cursor.peek().text)) cursor.next();
    if (cursor.is('virtual'))
      cursor.fail('A virtual base class cannot be laid out: where it lies is decided at run time.');
    const token = cursor.peek();
    const type = completed(context, readSpecifier(context).type, token);
    const { size, isVariable } = sizesOf(type);
    if (type.kind !== 'struct' || type.definition.isUnion || type.definition.state !== 'done')
      throw faultAt(token, `${quote(token.text)} cannot be a base class.`);
    const { definition } = type;
    if (!isVariable && definition.dataSize === 0 && into.members.length > 0)
      cursor.fail(
        `${quote(token.text)} is an empty base after another. Compilers differ on where that lies.`,
        token,
      );
    addGuesses(token, guessesOf(type));
    if (
      target.bits !== 'microsoft' &&
      definition.isPlainInDoubt &&
      !definition.isNotPlain &&
      definition.dataSize !== size
    )
      addGuess(
        token,
        `${quote(token.text)} is assumed to keep the padding at its end, as in GCC before C++20.`,
      );
    if (definition.scope) names.borrow(definition.scope);
    into.members.push({ name: '', token, type, attributes: {}, isBase: true });
  } while (cursor.accept(','));
}

/** After a fault, which it gives, it goes on to the brace. */
export function readBasesOrSkip(context: Context, into: Definition): InputError | undefined {
  const { cursor } = context;
  try {
    readBases(context, into);
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    while (!cursor.isDone && !cursor.is('{') && !cursor.is(';')) cursor.next();
    if (!cursor.is('{')) throw error;
    return error;
  }
}

const namesIn = (members: readonly Member[]): string[] =>
  members.flatMap(({ name, type }) =>
    name || type.kind !== 'struct' ? [name] : namesIn(type.definition.members),
  );

/** A base whose member is hidden by another of the same name stands under its own name, so that both can be seen. */
export function nameHiddenBases({ members }: Definition): void {
  for (const base of members.filter(({ isBase }) => isBase)) {
    const others = new Set(namesIn(members.filter((member) => member !== base)));
    if (namesIn([base]).some((name) => name && others.has(name))) base.name = lastPartOf(base.token.text);
  }
}
