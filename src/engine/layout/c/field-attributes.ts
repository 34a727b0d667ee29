// `[[checksum]]`, `[[hex]]` and `[[unit]]`, which say what a field is and move nothing.
import { checksumNamed, checksumSize, crcNamed, HASHES, SUMS } from '../../analysis/checksums/names';
import { attempt, quote } from '../../values/input-error';
import { valueType } from '../../values/types';
import { fixedSize } from '../fixed-size';
import { type Checksum, type DataType, type Expression, type Field, NOTHING_BEFORE } from '../model';
import { didYouMean } from '../suggest';
import type { Context } from './context';
import { parseConstant, parseExpression, type Scope } from './expressions';
import { faultAt, type Token } from './tokens';
import { type Attributes, type Definition, hasRoom, type Member } from './types';

export const FIELD_ATTRIBUTES = ['checksum', 'hex', 'unit'];
const MAX_UNIT = 32;

function readText({ cursor }: Context, scope: Scope, example: string): string {
  if (cursor.peek().kind !== 'string') cursor.unexpected(`Text in quotes, such as "${example}",`);
  return String(parseConstant(cursor, scope));
}

function readAlgorithm(context: Context, scope: Scope): string {
  const token = context.cursor.peek();
  const text = readText(context, scope, 'CRC-16/MODBUS');
  const { value, fault } = attempt(() => checksumNamed(text));
  return fault ? context.cursor.fail(`${fault.message} The Checksums panel lists them.`, token) : value;
}

/** `header.length`. The field may come later, so it is looked for once the struct is whole. */
function readFieldName({ cursor }: Context, names: Token[][]): string[] {
  const tokens: Token[] = [];
  do {
    if (cursor.peek().kind !== 'name') cursor.unexpected('A field’s name, or “@” and an offset,');
    tokens.push(cursor.next());
  } while (cursor.accept('.'));
  names.push(tokens);
  return tokens.map(({ text }) => text);
}

function readRange(context: Context, scope: Scope, names: Token[][]): Checksum['range'] {
  const { cursor } = context;
  if (!cursor.accept(',')) return { by: 'start' };
  if (!cursor.accept('@')) {
    const first = readFieldName(context, names);
    return { by: 'span', first, last: cursor.accept(',') ? readFieldName(context, names) : first };
  }
  const withLaterFields: Scope = {
    ...scope,
    name(token) {
      const { value } = attempt(() => scope.name(token));
      if (!value) names.push([token]);
      return value ?? { expression: { kind: 'name', name: token.text } };
    },
  };
  const read = (): Expression => parseExpression(cursor, withLaterFields);
  const offset = read();
  return { by: 'offset', offset, length: cursor.accept(',') ? read() : undefined };
}

export function readFieldAttribute(context: Context, scope: Scope, into: Attributes, token: Token): void {
  const { cursor } = context;
  into.fieldAttribute = token;
  if (token.text === 'hex') {
    into.isHex = true;
    return;
  }
  cursor.expect('(');
  if (token.text === 'unit') {
    into.unit = readText(context, scope, '°C');
    if (into.unit.length > MAX_UNIT) cursor.fail(`A unit has at most ${MAX_UNIT} characters.`, token);
  } else {
    const names: Token[][] = [];
    const algorithm = readAlgorithm(context, scope);
    into.checksum = { algorithm, range: readRange(context, scope, names) };
    into.checksumNames = { names, around: [...context.open] };
  }
  cursor.expect(')');
}

/** For the attributes of a struct or a typedef. */
export function refuseFieldAttributes({ fieldAttribute: token }: Attributes): void {
  if (token)
    throw faultAt(token, `${quote(token.text)} belongs to a field. Write it after the field’s name.`);
}

const namedMembers = ({ members }: Definition): Member[] =>
  members.flatMap((member) =>
    !member.name && member.type.kind === 'struct' ? namedMembers(member.type.definition) : member,
  );

function checkNames({ names, around }: NonNullable<Attributes['checksumNames']>): void {
  for (const tokens of names) {
    let members = around.toReversed().flatMap(namedMembers);
    for (const token of tokens) {
      const found = members.filter(({ name }) => name === token.text);
      if (found.length === 0) {
        const hint = didYouMean(token.text, () => members.map(({ name }) => name));
        throw faultAt(token, `There is no field named ${quote(token.text)} here.${hint}`);
      }
      members = found.flatMap(({ type }) => (type.kind === 'struct' ? namedMembers(type.definition) : []));
    }
  }
}

/** The width of a plain integer, and 0 for anything else. */
function integerBits(type: DataType): number {
  if (type.kind !== 'number' && type.kind !== 'bits') return 0;
  if (type.meaning && type.meaning.as !== 'hex') return 0;
  if (type.kind === 'bits') return type.width;
  return /^[ui]\d/.test(type.type) ? 8 * valueType(type.type).size : 0;
}

function checkHolder(type: DataType, algorithm: string, token: Token): void {
  const size = checksumSize(algorithm);
  const isCrc = !Object.hasOwn(HASHES, algorithm) && !Object.hasOwn(SUMS, algorithm);
  const bits = isCrc ? crcNamed(algorithm).width : 8 * size;
  const isBytes = type.kind === 'bytes' || (type.kind === 'array' && integerBits(type.element) === 8);
  if (isBytes ? fixedSize(type) === size : integerBits(type) >= bits) return;
  throw faultAt(token, `${algorithm} needs an integer of at least ${bits} bits, or uint8_t[${size}].`);
}

/** Nothing where the type is not made of plain integers. */
function inHex(type: DataType): DataType | undefined {
  if (type.kind === 'array') {
    const element = inHex(type.element);
    return element && { ...type, element };
  }
  const isInteger =
    type.kind === 'computed' || ((type.kind === 'number' || type.kind === 'bits') && integerBits(type));
  return isInteger ? ({ ...type, meaning: { as: 'hex' } } as DataType) : undefined;
}

const isNumeric = (type: DataType): boolean =>
  type.kind === 'array' ? isNumeric(type.element) : /number|bits|computed/.test(type.kind);

export function withFieldAttributes(field: Field, member: Member): Field {
  const { fieldAttribute: token, checksum, checksumNames, isHex, unit } = member.attributes;
  if (!token) return field;
  if (checksumNames) checkNames(checksumNames);
  if (checksum) checkHolder(field.type, checksum.algorithm, token);
  // A struct within another may have no name, and then starts where that does. It is checked on the data.
  const [struct, inner] = checksumNames?.around ?? [];
  if (checksum?.range.by === 'start' && !field.at && !inner && struct?.members.find(hasRoom) === member)
    throw faultAt(token, NOTHING_BEFORE);
  if (unit !== undefined && !isNumeric(field.type)) throw faultAt(token, 'Only a number can have a unit.');
  const hex = isHex || checksum ? inHex(field.type) : undefined;
  if (isHex && !hex)
    throw faultAt(
      token,
      'Only a plain integer can be shown in hex: not text, a float, an enum or a scaled value.',
    );
  return { ...field, type: hex ?? field.type, checksum, unit };
}
