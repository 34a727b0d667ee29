// Every struct of a header with the places of its fields, also those that a switch hides.
import type { LayoutSource } from '../source';
import { asFault, listed } from './collect-contents';
import type { ListedStruct } from './contents';
import { type Header, readHeader, reveal, type Struct, structNamed } from './header';
import { type Definition, hasRoom, sizesOf } from './types';

/** In bits, from the start of the struct. */
export interface PlacedField {
  name: string;
  offset: number;
  size: number;
  isBitField: boolean;
}

export interface PlacedStruct extends ListedStruct {
  /** Its tag and all its typedefs, qualified. */
  names: string[];
  fields: PlacedField[];
}

/** The members of bases and of anonymous structs stand in their parent. */
function fieldsOf({ members }: Definition, start = 0): PlacedField[] {
  return members.filter(hasRoom).flatMap(({ name, type, width, bitOffset = 0, isBase }) => {
    const offset = start + bitOffset;
    if (type.kind === 'struct' && (isBase || !name)) return fieldsOf(type.definition, offset);
    return name
      ? [{ name, offset, size: width ?? 8 * sizesOf(type).size, isBitField: width !== undefined }]
      : [];
  });
}

function placed(struct: Struct): PlacedStruct {
  const row = listed(struct);
  return { ...row, names: struct.names, fields: row.size === undefined ? [] : fieldsOf(struct.definition) };
}

export function listStructs(source: LayoutSource): PlacedStruct[] {
  const header = readHeader(source);
  const readings = new Map<string, Header>();
  const read = (other: LayoutSource): Header => {
    const key = String(other.defines);
    const reading = readings.get(key) ?? readHeader(other);
    readings.set(key, reading);
    return reading;
  };
  const own = header.context.preprocessed.hidden.filter(({ token }) => !token.file);
  const hiddenNames = [...new Set(own.map(({ names }) => names[0] ?? ''))].filter(
    (name) => !structNamed(header, name),
  );
  const hidden = hiddenNames.flatMap((name) => {
    const revealed = reveal(source, header, name, read);
    if (!revealed) return [];
    const row = placed(revealed.struct);
    return [{ ...row, guesses: [asFault(revealed.guess), ...row.guesses] }];
  });
  return [...header.structs.filter(({ name }) => name).map(placed), ...hidden];
}
