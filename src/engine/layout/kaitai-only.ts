// What only Kaitai can say. Code generation and packing know the rest of the model, and refuse this.
import { InputError, quote } from '../values/input-error';
import type { BytesType, DataType, Field, StructType } from './model';

function inBytes({ process, pad, foreign, terminator, isDeflate }: BytesType): string | undefined {
  if (process) return 'a process';
  if (isDeflate) return 'a deflate stream';
  if (foreign) return `the encoding ${foreign}`;
  const isOdd =
    terminator &&
    (terminator.isIncluded || terminator.isLeft || terminator.isOptional || terminator.bytes.some(Boolean));
  return pad !== undefined ? 'pad-right' : isOdd ? 'this terminator' : undefined;
}

function inField({
  type,
  isLazy,
  window,
  args,
  parent,
}: Partial<Field> & { type: DataType }): string | undefined {
  if (isLazy && type.kind !== 'computed') return 'a position';
  if (type.kind === 'switch') return 'a switch, or a calculated byte order';
  if (window) return 'a sub-stream';
  if (args?.length || parent) return 'parameters';
  if (type.kind === 'array') return inField({ ...type.each, type: type.element });
  return type.kind === 'run' ? 'a bit integer' : type.kind === 'bytes' ? inBytes(type) : undefined;
}

/** `who` is the subject of the message. */
export function refuseKaitaiOnly(root: StructType, who: string): void {
  const structs = new Set(root.unit === undefined ? [] : [root]);
  for (const { fields } of structs) {
    for (const field of fields) {
      const what = inField(field);
      if (what)
        throw new InputError(
          `${who} handles Kaitai layouts of plain fields only, and ${quote(field.name)} has ${what}.`,
        );
      const inner = field.type.kind === 'array' ? field.type.element : field.type;
      if (inner.kind === 'struct') structs.add(inner);
    }
  }
}
