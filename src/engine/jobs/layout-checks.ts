// What the page shows beside a layout's values, for those who have no page: its faults, its guesses and its fit.
import type { Tree } from '../document/piece';
import { ArrayNode } from '../layout/array-node';
import { inspect } from '../layout/inspection';
import { follow, type Route } from '../layout/route';
import type { LayoutSource } from '../layout/source';
import { type Fault, InputError, placeOf, quote } from '../values/input-error';
import { checkLayout, type Placement, rootOf, withFieldName } from './layout-queries';
import { recordRows } from './record-queries';

export function withPlace({ text, path }: LayoutSource, { message, at }: Fault): string {
  if (at === undefined || message.startsWith('In ')) return message;
  const { line, column } = placeOf(text, at);
  if (path) return `${path}, line ${line}, column ${column}: ${message}`;
  return `${text.includes('\n') ? `Line ${line}, column` : 'Column'} ${column}: ${message}`;
}

/**
 * Throws the layout's fault, and gives the guesses that it rests on. Where the page would show another struct in place of
 * the one that was meant, this refuses, since no script would notice.
 */
export function guessesOfLayout(source: LayoutSource): string[] {
  const { fault, contents, value } = checkLayout(source);
  const { structs = [], root, passedOver } = contents ?? {};
  const sound = structs
    .filter((struct) => struct.name && !struct.fault && !struct.file)
    .map(({ name }) => name);
  const choices = sound.length
    ? ` The structs that can be the root: ${sound.slice(0, 12).join(', ')}${sound.length > 12 ? ', …' : ''}.`
    : '';
  if (source.root && !contents && !fault)
    throw new InputError('Only C source has structs to choose a root from.');
  if (source.root && contents && !contents.hasWantedRoot)
    throw new InputError(`There is no struct ${quote(source.root)}.${choices}`);
  const problem = fault ?? structs.find(({ name }) => name === passedOver)?.fault;
  if (problem) throw new InputError(withPlace(source, problem) + choices);
  const guesses = contents
    ? (structs.find(({ name }) => name === root)?.guesses ?? [])
    : (value?.warnings ?? []);
  return guesses.map((guess) => withPlace(source, guess));
}

/** What is amiss with the data, once all its values have been read: bytes left over, or a magic value that differs. */
export function remarkOnFit(tree: Tree, placement: Placement, records?: Route): string | undefined {
  const none = { start: 0, end: 0 };
  if (records) {
    const table = { placement, path: records };
    const { remark } = recordRows(tree, table, { rows: none, columns: none }, Number.POSITIVE_INFINITY);
    // Another reader of the same records may be halfway, and must not be paused.
    rootOf(tree, placement, Number.POSITIVE_INFINITY);
    return remark && `${remark.replace(/^./, (letter) => letter.toUpperCase())}.`;
  }
  const root = rootOf(tree, placement, Number.POSITIVE_INFINITY);
  const { fault } = inspect(root);
  return fault && (withFieldName(fault) as Error).message;
}

/** `name` is the route as it was written. */
export function checkArray(tree: Tree, placement: Placement, route: Route, name: string): void {
  if (!(follow(rootOf(tree, placement, Number.POSITIVE_INFINITY), route) instanceof ArrayNode))
    throw new InputError(`The layout has no array ${quote(name)} on this data.`);
}
