// A Python format as a C struct, where fields have names and can depend on each other.
import type { DataType, Field } from '../model';
import type { LayoutSource } from '../source';
import { compilePython } from './compile';

const countOf = (field: Field): string => /^\d*/.exec(field.label)?.[0] || '1';

function typeName(type: DataType): string {
  if (type.kind === 'struct') return `struct ${type.name}`;
  if (type.kind === 'number') return type.meaning?.as === 'bool' ? 'bool' : type.type;
  return type.kind === 'bytes' && type.prefix ? 'u8' : 'char';
}

function declarationOf(field: Field): string {
  const { type, name } = field;
  if (type.kind === 'padding') return `padding[${type.size}]`;
  if (type.kind !== 'array')
    return `${typeName(type)} field${name.slice(1, -1)}${type.kind === 'bytes' ? `[${countOf(field)}]` : ''}`;
  const { repeat } = type;
  const count = repeat.by === 'count' && repeat.count.kind === 'constant' ? repeat.count.value : '';
  return `${typeName(type.element)} field${type.firstIndex}[${count}]`;
}

/** The padding is written out, so every field stays where it was, on any target. */
export function pythonAsC({ text, order: forced }: LayoutSource): LayoutSource {
  const { root, order } = compilePython(text, forced);
  const definition = (name: string | undefined, members: string[]): string =>
    `struct [[packed, ${order}]] ${name} {\n${members.map((member) => `    ${member};\n`).join('')}};\n`;
  const types = new Set(root.fields.map(({ type }) => (type.kind === 'array' ? type.element : type)));
  const complexes = [...types]
    .filter((type) => type.kind === 'struct')
    .map(({ name, fields }) =>
      definition(
        name,
        fields.map((part) => `${part.label} ${part.name}`),
      ),
    );
  return { text: [...complexes, definition('record', root.fields.map(declarationOf))].join('\n') };
}
