// A NumPy dtype, for records of a fixed size.
import { InputError } from '../../values/input-error';
import { valueType } from '../../values/types';
import { fixedCount, fixedSize } from '../fixed-size';
import { meaningOf } from '../leaf-node';
import type { DataType, Field, StructType } from '../model';
import { LEFT_OVER } from './python';

/** A struct's fields with their offsets, and those of its anonymous parts among them. */
export function placedFields({ fields }: StructType, base = 0): { field: Field; offset: number }[] {
  let end = 0;
  return fields.flatMap((field) => {
    const offset = field.offset ?? end;
    if (!field.at)
      end = Math.max(end, offset + ((field.size ? fixedCount(field.size) : fixedSize(field.type)) ?? 0));
    return field.inline && field.type.kind === 'struct'
      ? placedFields(field.type, base + offset)
      : [{ field, offset: base + offset }];
  });
}

export function numpyReader(root: StructType): { code: string; notes: string[] } {
  if (fixedSize(root) === undefined)
    throw new InputError(
      'A NumPy dtype has one size, and this layout’s depends on the data. The Python reader can read it.',
    );
  const notes = new Set<string>();

  function dtype(type: DataType, name: string, indent: string): string {
    if (type.kind === 'array')
      return `(${dtype(type.element, name, indent)}, (${type.repeat.by === 'count' && fixedCount(type.repeat.count)},))`;
    if (type.kind === 'struct' && type.isComplex)
      return dtype((type.fields[0] as Field).type, name, indent).replace(/f\d/, `c${fixedSize(type)}`);
    if (type.kind === 'struct') {
      const kept = placedFields(type).filter(({ field }) => {
        if (field.at || field.type.kind === 'computed')
          notes.add(`${field.name} is left out: it does not lie in the record.`);
        return !field.at && field.type.kind !== 'computed' && field.type.kind !== 'padding';
      });
      const inner = `${indent}    `;
      const nameOf = ({ name: own, type: of }: Field): string =>
        type.tuple ? `f${of.kind === 'array' ? of.firstIndex : own.slice(1, -1)}` : own;
      const lists = {
        names: kept.map(({ field }) => JSON.stringify(nameOf(field))),
        formats: kept.map(({ field }) => dtype(field.type, nameOf(field), inner)),
        offsets: kept.map(({ offset }) => offset),
      };
      return `np.dtype({\n${Object.entries(lists)
        .map(([key, list]) => `${inner}"${key}": [${list.join(', ')}],\n`)
        .join('')}${inner}"itemsize": ${fixedSize(type)},\n${indent}})`;
    }
    const meaning = meaningOf(type);
    const size = fixedSize(type);
    if (meaning?.as === 'scaled' || meaning?.as === 'enum')
      notes.add(
        `${name} holds the stored number, not its ${meaning.as === 'enum' ? 'name' : 'scaled value'}.`,
      );
    if (
      type.kind === 'number' &&
      /^([ui](8|16|32|64)|f(16|32|64))$/.test(type.type) &&
      /little|big/.test(type.order) &&
      !type.spare
    ) {
      return meaning?.as === 'bool'
        ? '"?"'
        : `"${type.order === 'big' && size !== 1 ? '>' : '<'}${type.type.charAt(0)}${valueType(type.type).size}"`;
    }
    if (type.kind === 'bytes' && type.encoding?.startsWith('UTF-32') && !type.prefix)
      return `"${type.encoding.endsWith('BE') ? '>' : '<'}U${(size ?? 0) / 4}"`;
    if (type.kind === 'bytes' && type.encoding === 'char' && !type.prefix) return `"S${size}"`;
    if (type.kind !== 'bytes' || type.encoding || type.prefix)
      notes.add(
        `${name} is raw bytes: NumPy has no ${type.kind === 'bits' ? 'bit fields' : type.kind === 'number' ? type.type : 'such text'}.`,
      );
    return `"V${size}"`;
  }

  const code = `import warnings

import numpy as np

RECORD = ${dtype(root, '', '')}


def read_all(data, offset=0):
    """For a file of any size, use np.memmap(path, RECORD, "r", offset)."""
    records = np.frombuffer(data, RECORD, (len(data) - offset) // RECORD.itemsize, offset)
    offset += records.nbytes
${LEFT_OVER}
    return records
`;
  return { code, notes: [...notes] };
}
