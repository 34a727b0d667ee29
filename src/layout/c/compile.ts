// C source, laid out as a target's compiler would.
import { InputError, quote } from '../../values/input-error';
import type { Layout } from '../model';
import type { LayoutSource } from '../source';
import { didYouMean } from '../suggest';
import { Context } from './context';
import { prelude } from './known-names';
import { parse, parseAsFields } from './parse';
import { DEFAULT_TARGET, TARGET_NAMES, TARGETS, type Target, type TargetName } from './targets';
import { Modeller } from './to-model';

function targetNamed(name: string): Target {
  if (Object.hasOwn(TARGETS, name)) return TARGETS[name as TargetName];
  throw new InputError(
    `${quote(name)} is not a target.${didYouMean(name, () => TARGET_NAMES) || ` Those are ${TARGET_NAMES.join(', ')}.`}`,
  );
}

export function compileC({
  text,
  target: targetName = DEFAULT_TARGET,
  pack,
  order: forcedOrder,
  root: wanted,
}: LayoutSource): Layout {
  if (/^\s*[<>=!@]/.test(text))
    throw new InputError(
      'A Python format cannot be mixed with C. Leave the format alone here, and choose “Name the fields” to make it C.',
      0,
      1,
    );
  const target = targetNamed(targetName);
  const order = forcedOrder ?? target.order;
  const context = new Context(target, pack);
  parse(context, prelude(target, order));
  context.defined.length = 0;
  const variables = parse(context, text);

  const { defined, warnings } = context;
  if (defined.length === 0) {
    const [first] = warnings;
    if (first) throw new InputError(first.message, first.at, first.length);
    if (
      context.cursor.tokens.every(({ kind }) => kind === 'pragma') ||
      context.cursor.tokens.some((token) => /^(typedef|enum)$/.test(token.text))
    ) {
      throw new InputError('There is no struct here yet.', text.trimEnd().length);
    }
    parseAsFields(context);
  } else {
    for (const name of variables)
      context.warn({
        ...name,
        message: `${quote(name.text)} is in no struct, so it is passed over.  Put it in one to read it.`,
      });
  }
  const named = defined.filter(({ name }) => name);
  const last = (all: typeof defined) => all.findLast(({ definition }) => !definition.isUnion) ?? all.at(-1);
  const chosen =
    named.findLast(({ name }) => name === wanted) ??
    last(defined.filter(({ isNested }) => !isNested)) ??
    (defined[0] as (typeof defined)[number]);
  const modeller = new Modeller(new Map(named.map(({ name, definition }) => [definition, name])));
  const root = modeller.structOf(chosen.definition, order);

  const own = chosen.definition.attributes;
  const [unpadded] = modeller.unpadded;
  const summary = [
    `${own.order ?? own.ownOrder ?? order}-endian${/\[\[[^\]]*\b(big|little)\b[^{;]*;/.test(text) ? ' unless marked' : ''}, with the sizes of ${targetName}${pack ? `, packed to ${pack}` : ''}.`,
    unpadded &&
      `Nothing is padded in ${quote(unpadded)}${modeller.unpadded.size > 1 ? ' and others' : ''}, since the size varies.`,
  ];
  return {
    root,
    order: (own.order ?? own.ownOrder ?? order) === 'big' ? 'big' : 'little',
    summary: summary
      .filter(Boolean)
      .join(' ')
      .replace(/^./, (letter) => letter.toUpperCase()),
    roots: [...new Set(named.map(({ name }) => name))],
    typeNames: [...new Set([...context.typedefs.keys(), ...context.tags.keys()])],
    warnings,
    body: chosen.definition.body,
  };
}
