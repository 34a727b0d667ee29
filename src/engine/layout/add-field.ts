// "Add field": grows C source so that a new member lies on the bytes that were selected.
import { bytesReader } from '../document/reader';
import { attempt, InputError, quote } from '../values/input-error';
import { compile } from './compile';
import { overlay } from './nodes';
import type { LayoutSource } from './source';
import { fieldsOf } from './survey';

export interface NewField {
  name: string;
  /** Such as `uint16_t name [[big]]`, with no semicolon. */
  declaration: string;
  /** A member that is computed from it, such as `auto x = word & 15`. It goes at the end. */
  computed?: string;
  /** From the start of the layout; negative for bytes before it. */
  offset: number;
  size: number;
}

const INDENT = '    ';
const lines = (...members: (string | false)[]): string =>
  members.flatMap((member) => (member ? [`${INDENT}${member};\n`] : [])).join('');
const gap = (size: number): string | false => size > 0 && `padding[${size}]`;

function addStoredField(
  source: LayoutSource | undefined,
  { name, declaration, offset, size }: NewField,
  end: number,
): LayoutSource {
  if (!/^[a-z_]\w*$/i.test(name))
    throw new InputError(`${quote(name)} is not a name in C: use letters, digits and _.`);
  const checked = (text: string): LayoutSource => {
    const { fault } = attempt(() => compile({ ...source, text }));
    if (fault) throw new InputError(fault.message);
    return { ...source, text };
  };
  if (!source) return checked(`struct [[packed]] layout {\n${lines(gap(offset), declaration)}};\n`);

  const { text } = source;
  const { body, root } = compile(source);
  const [open, close] = body ?? [-1, text.length];
  const insert = (at: number, members: string, removed = 0): string =>
    `${text.slice(0, at).replace(/[ \t]*\n?[ \t]*$/, '\n')}${members}${text.slice(at + removed).replace(/^[ \t]*\n/, '')}`;
  const placesOf = (given: string): Map<string, number> => {
    const nodes = fieldsOf(overlay(compile(checked(given)), bytesReader(new Uint8Array(0))));
    return new Map(
      nodes.filter((node) => node.type.kind !== 'padding').map((node) => [node.name, node.start]),
    );
  };
  const before = placesOf(text);
  /** The new field is where it should be, and no other has moved. */
  const isRight = (given: string): boolean => {
    const after = placesOf(given);
    const shift = Math.max(0, -offset);
    return (
      (after.get(name) ?? offset + shift) === offset + shift &&
      [...before].every(([other, start]) => after.get(other) === start + shift)
    );
  };

  const tries: string[] = [];
  for (const own of [declaration, `${declaration} [[packed]]`]) {
    if (offset + size <= 0) tries.push(insert(open + 1, lines(own, gap(-offset - size))));
    const asked = root.fields.filter((field) => field.type.kind === 'padding' && !field.note);
    for (const [i, found] of [...text.slice(open + 1, close).matchAll(/padding\[\w+\];/g)].entries()) {
      const { offset: from, type } = asked[i] ?? {};
      const after =
        from !== undefined && type?.kind === 'padding' && offset >= from
          ? from + type.size - offset - size
          : -1;
      if (after >= 0)
        tries.push(
          insert(open + 1 + found.index, lines(gap(offset - (from ?? 0)), own, gap(after)), found[0].length),
        );
    }
    const tail = root.fields.at(-1);
    const used = end - (tail?.type.kind === 'padding' && tail.note ? tail.type.size : 0);
    if (offset >= used) tries.push(insert(close, lines(gap(offset - used), own)));
  }
  const fitting = tries.find(isRight);
  if (fitting) return checked(fitting);
  if (offset < 0)
    throw new InputError(
      'These bytes overlap the start of the layout, or would move its fields. Add another layout for them.',
    );
  return checked(insert(close, lines(`${declaration} @ 0x${offset.toString(16).toUpperCase()}`)));
}

/** `end` is where the layout ends on the data as it is. For a field before the layout, the layout must move to it. */
export function addField(source: LayoutSource | undefined, field: NewField, end: number): LayoutSource {
  const grown = addStoredField(source, field, end);
  if (!field.computed) return grown;
  const close = compile(grown).body?.[1] ?? grown.text.length;
  const text = `${grown.text.slice(0, close).replace(/[ \t]*\n?[ \t]*$/, '\n')}${lines(field.computed)}${grown.text.slice(close)}`;
  compile({ ...grown, text });
  return { ...grown, text };
}
