// What replaces an expression's match: text with escapes, and with references to its groups.
import { ByteList } from '../../values/byte-list';
import { unescapeInto } from '../../values/escapes';
import { InputError, quote } from '../../values/input-error';
import { plural } from '../../values/quantity';

/** Bytes, or the number of a group. Group 0 is the whole match. */
export type TemplatePart = Uint8Array | number;

/** `\0` and three octal digits are bytes, as in Python. Any other escape is passed over whole, so `\\1` is no group. */
const TOKEN =
  /(?:\$|\\g)<(?<name>[^>]*)(?<closing>>?)|\$(?<dollar>[1-9]\d|[\d&$])|\\(?![0-7]{3})(?<digits>[1-9]\d?)|\\./gs;

/** `names` has an entry for each group of the expression. */
export function readTemplate(text: string, names: readonly (string | null)[]): TemplatePart[] {
  const parts: TemplatePart[] = [];
  let done = 0;
  function addText(end: number): void {
    const bytes = new ByteList();
    unescapeInto(bytes, text, done, end);
    parts.push(bytes.view());
  }
  function addGroup(key: string, at: number, length: number): void {
    const isNumber = /^\d+$/.test(key);
    if (isNumber && Number(key) > names.length)
      throw new InputError(
        `There is no group ${key}. The expression has ${plural(names.length, 'group')}.`,
        at,
        length,
      );
    if (!isNumber && !names.includes(key))
      throw new InputError(`The expression has no group named ${quote(key)}.`, at, length);
    addText(at);
    parts.push(isNumber ? Number(key) : names.indexOf(key) + 1);
    done = at + length;
  }

  for (const { 0: token, index, groups = {} } of text.matchAll(TOKEN)) {
    const { name, closing, dollar, digits } = groups;
    if (name !== undefined) {
      if (!closing) throw new InputError('The name of a group must end with “>”.', index, token.length);
      addGroup(name, index, token.length);
    } else if (digits) {
      addGroup(digits, index, token.length);
    } else if (dollar === '$') {
      addText(index + 1);
      done = index + 2;
    } else if (dollar) {
      // As in JavaScript, `$12` is `$1` and a 2 unless there are twelve groups.
      const key = Number(dollar) > names.length ? dollar.charAt(0) : dollar.replace('&', '0');
      addGroup(key, index, 1 + key.length);
    }
  }
  addText(text.length);
  return parts;
}
