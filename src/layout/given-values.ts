// Values as they are typed for packing: `3, 1, 2`, a Python tuple, a C initialiser or JSON.
import { ByteList } from '../values/byte-list';
import { unescapeInto } from '../values/escapes';
import { InputError, quote } from '../values/input-error';

export interface Given {
  at: number;
  length: number;
  /** The field that it is for, where it says so. */
  name?: string;
  /** A single value has `text`; a bracket has `items`. */
  text?: string;
  items?: Given[];
}

const TOKEN =
  /b?"(?:\\.|[^"\\])*"|b?'(?:\\.|[^'\\])*'|[[\]{}(),=]|:(?=\s|$)|(?<=["']):|[^\s,[\]{}()="']+?(?=:\s|:$|[\s,[\]{}()="']|$)|\S/gs;
const CLOSERS: Record<string, string> = { '[': ']', '{': '}', '(': ')' };
const MAX_DEPTH = 100;

function textOf(source: string, token: string, at: number): string {
  if (/^['"]$/.test(token)) throw new InputError('This quote is never closed.', at);
  if (!/^['"]/.test(token)) return token;
  const bytes = new ByteList();
  unescapeInto(bytes, source, at + 1, at + token.length - 1);
  // `\xff` means that byte, which only a literal can say.
  return /\\(x[89a-f]|[23][0-7]{2})|^.b['"]/i.test(token)
    ? `b${token}`
    : new TextDecoder().decode(bytes.view());
}

export function parseGiven(source: string): Given[] {
  const open: (Given & { items: Given[] })[] = [{ at: 0, length: 0, items: [] }];
  let name: string | undefined;
  for (const { 0: token, index: at } of source.matchAll(TOKEN)) {
    const within = open.at(-1) as (typeof open)[number];
    if (token === ',') continue;
    if (token === ':' || token === '=') {
      name = within.items.pop()?.text?.replace(/^\./, '');
      if (name === undefined) throw new InputError(`A field’s name is missing before ${quote(token)}.`, at);
      continue;
    }
    if (/^[\]})]$/.test(token)) {
      if (open.length === 1 || CLOSERS[source.charAt(within.at)] !== token)
        throw new InputError('This bracket closes nothing.', at);
      open.pop();
    } else if (Object.hasOwn(CLOSERS, token)) {
      const group = { at, length: 1, name, items: [] };
      within.items.push(group);
      if (open.push(group) > MAX_DEPTH) throw new InputError(`Brackets nest at most ${MAX_DEPTH} deep.`, at);
    } else within.items.push({ at, length: token.length, name, text: textOf(source, token, at) });
    name = undefined;
  }
  if (open.length > 1) throw new InputError('This bracket is never closed.', open.at(-1)?.at);
  return open[0]?.items ?? [];
}
