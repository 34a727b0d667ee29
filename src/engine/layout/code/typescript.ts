import { InputError } from '../../values/input-error';
import { valueType } from '../../values/types';
import { meaningOf } from '../leaf-node';
import type { BytesType, DataType, LeafType, StructType } from '../model';
import { type Dialect, ReaderWriter, type Term, usedMethods } from './reader';

/** Wider integers are bigints. */
const EXACT_BITS = 48;
const GETTERS: Record<string, string> = {
  u8: 'Uint8',
  i8: 'Int8',
  u16: 'Uint16',
  i16: 'Int16',
  u32: 'Uint32',
  i32: 'Int32',
  u64: 'BigUint64',
  i64: 'BigInt64',
  f32: 'Float32',
  f64: 'Float64',
};
const LABELS: Record<string, string> = {
  'Mac Roman': 'macintosh',
  'Shift-JIS': 'shift_jis',
  GBK: 'gbk',
  'Windows-1252': 'windows-1252',
  'UTF-8': 'utf-8',
  'UTF-16LE': 'utf-16le',
  'UTF-16BE': 'utf-16be',
};
const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
const key = (name: string): string => (/^[A-Za-z_]\w*$/.test(name) ? name : JSON.stringify(name));
const member = (of: string, name: string): string =>
  key(name) === name ? `${of}.${name}` : `${of}[${key(name)}]`;

/** Each uses only those above it. */
const METHODS = {
  pass: `pass(size: number): number {
  if (size < 0) throw new RangeError(\`The size comes to \${size} at offset \${this.at}\`);
  if (this.at + size > this.end) throw new EndOfData(\`\${size} bytes are needed at offset \${this.at}\`);
  this.at += size;
  return this.at - size;
}`,
  take: `take(size: number): Uint8Array {
  return this.data.subarray(this.pass(size), this.at);
}`,
  bits: `bits(size: number, little: boolean, shift: number, width: number, signed: boolean): bigint {
  const bytes = [...this.take(size)];
  const value = (little ? bytes.reverse() : bytes).reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return (signed ? BigInt.asIntN : BigInt.asUintN)(width, value >> BigInt(shift));
}`,
  half: `half(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const size = exponent === 31 ? (fraction ? NaN : Infinity) : (fraction + (exponent ? 1024 : 0)) * 2 ** ((exponent || 1) - 25);
  return bits >> 15 ? -size : size;
}`,
  ended: `/** The bytes before a NUL of \`unit\` bytes, within \`size\` if that is given. */
ended(unit: number, size?: number): Uint8Array {
  const bytes = this.data.subarray(this.at, size === undefined ? this.end : this.at + size);
  let length = 0;
  while (length < bytes.length && (length + unit > bytes.length || bytes.subarray(length, length + unit).some(Boolean))) length += unit;
  return this.take(size ?? length + unit).subarray(0, length);
}`,
  counted: `counted(count: bigint, unit: number, size?: number): Uint8Array {
  return this.take(size ?? Number(count) * unit).subarray(0, Number(count) * unit);
}`,
  latin1: `latin1(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}`,
  utf32: `utf32(bytes: Uint8Array, little: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length >> 2 }, (_, i) => String.fromCodePoint(view.getUint32(4 * i, little))).join("");
}`,
  text: `text(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return this.latin1(bytes);
  }
}`,
  rest: `rest<T>(read: () => T, size: number): T[] {
  const items: T[] = [];
  while (this.at + size <= this.end) items.push(read());
  return items;
}`,
  until: `until<T>(read: () => T, isLast: (item: T) => unknown): T[] {
  const items = [read()];
  while (!isLast(items[items.length - 1])) items.push(read());
  return items;
}`,
  sized: `sized<T>(size: number, read: () => T): T {
  const [after, end] = [this.at + size, this.end];
  this.end = Math.min(after, end);
  const value = read();
  [this.at, this.end] = [after, end];
  return value;
}`,
  elsewhere: `elsewhere<T>(offset: number, read: () => T): T {
  const { at, end } = this;
  [this.at, this.end] = [this.origin + offset, this.data.length];
  const value = read();
  [this.at, this.end] = [at, end];
  return value;
}`,
  named: `named<T extends number | bigint>(value: T, names: Map<bigint, string>): T | string {
  return names.get(BigInt(value)) ?? value;
}`,
  code: `code(value: number | bigint | string, names: Map<bigint, string>): number | bigint | string {
  return [...names].find(([, name]) => name === value)?.[0] ?? value;
}`,
};

function bytesCode({ prefix, terminator, encoding }: BytesType, size?: string): string {
  let code = `r.take(${size})`;
  if (prefix && size !== '0')
    code = `r.counted(r.bits(${prefix.size}, ${prefix.order === 'little'}, 0, ${8 * prefix.size}, false), ${prefix.unit}${size ? `, ${size} - ${prefix.size}` : ''})`;
  else if (terminator) code = `r.ended(${terminator.bytes.length}${size ? `, ${size}` : ''})`;
  if (!encoding) return code;
  if (encoding === 'char' || encoding === 'Latin-1' || encoding === 'ASCII')
    return `r.${encoding === 'char' ? 'text' : 'latin1'}(${code})`;
  if (encoding.startsWith('UTF-32')) return `r.utf32(${code}, ${encoding.endsWith('LE')})`;
  if (!LABELS[encoding]) throw new InputError(`JavaScript’s TextDecoder has no ${encoding}.`);
  return `new TextDecoder("${LABELS[encoding]}", { ignoreBOM: true }).decode(${code})`;
}

const widthOf = (type: LeafType): number =>
  type.kind === 'bits'
    ? type.width
    : type.kind === 'number' && !type.type.includes('f')
      ? 8 * valueType(type.type).size
      : 0;

function leaf(type: LeafType, size?: string): string {
  if (type.kind === 'bytes') return bytesCode(type, size);
  if (type.kind !== 'number' && type.kind !== 'bits') return 'undefined';
  if (type.order !== 'little' && type.order !== 'big')
    throw new InputError(`DataView has no ${type.order} order.`);
  const little = type.order === 'little';
  const narrowed = (code: string): string => (widthOf(type) > EXACT_BITS ? code : `Number(${code})`);
  if (type.kind === 'bits')
    return narrowed(`r.bits(${type.size}, ${little}, ${type.shift}, ${type.width}, ${type.signed})`);
  const { size: bytes, float } = valueType(type.type);
  const getter = GETTERS[type.type === 'f16' ? 'u16' : type.type];
  if (float && !getter) throw new InputError(`DataView has no ${type.type}.`);
  if (!getter) return narrowed(`r.bits(${bytes}, ${little}, 0, ${8 * bytes}, ${type.type.startsWith('i')})`);
  const code = `r.view.get${getter}(r.pass(${bytes + (type.spare ?? 0)})${bytes > 1 ? `, ${little}` : ''})`;
  return type.type === 'f16' ? `r.half(${code})` : code;
}

const asNumber = ({ code, is }: Term): string =>
  is === 'float'
    ? code
    : (/^(\d+)n$|^BigInt\(([\w.]+)\)$/.exec(code)?.slice(1).find(Boolean)?.replace(/^v.*/, 'Number($&)') ??
      `Number(${code})`);
const asInteger = ({ code, is }: Term): string => (is === 'boolean' ? `BigInt(${code})` : code);

function dialectFor(names: () => Map<StructType, string>): Dialect {
  function typeOf(type: DataType): string {
    if (type.kind === 'struct') return `${names().get(type)}_t`;
    if (type.kind === 'array') return `Array<${typeOf(type.element)}>`;
    if (type.kind === 'bytes') return type.encoding ? 'string' : 'Uint8Array';
    if (type.kind === 'computed') return 'any';
    const { as } = meaningOf(type) ?? {};
    const number = widthOf(type) > EXACT_BITS && as !== 'scaled' ? 'bigint' : 'number';
    return as === 'bool' ? 'boolean' : as === 'enum' ? `string | ${number}` : number;
  }
  function members({ fields }: StructType, into = new Map<string, Set<string>>()): Map<string, Set<string>> {
    for (const { name, type, inline } of fields) {
      if (inline && type.kind === 'struct') members(type, into);
      else if (type.kind !== 'padding')
        into.set(name, (into.get(name) ?? new Set<string>()).add(typeOf(type)));
    }
    return into;
  }
  return {
    name: 'TypeScript',
    reserved: [],
    constant: (value) =>
      typeof value === 'bigint'
        ? `${value}n`
        : typeof value === 'string'
          ? JSON.stringify(value)
          : String(value),
    unary: (operator, of) => `(${operator}(${operator === '!' ? of.code : asInteger(of)}))`,
    binary(operator, left, right, isFloat) {
      if (operator === '&&' || operator === '||') return `Boolean(${left.code} ${operator} ${right.code})`;
      const [a, b] = [left, right].map(isFloat ? asNumber : asInteger);
      return `(${a} ${operator.replace(/^[=!]=$/, '$&=')} ${b})`;
    },
    choice: (when, yes, no) => `(${when.code} ? ${yes} : ${no})`,
    integer: (code) => `BigInt(${code})`,
    count: asNumber,
    member,
    length: (of) => `${of}.length`,
    lambda: (parameter, body) => `(${parameter}) => ${body}`,
    times: (count, element) => `Array.from({ length: ${count} }, () => ${element})`,
    leaf,
    meant(code, meaning, table) {
      if (meaning.as === 'scaled')
        return `(Number(${code}) * ${meaning.times} + ${meaning.plus}) / ${meaning.over}`;
      return meaning.as === 'enum'
        ? `r.named(${code}, ${table})`
        : meaning.as === 'bool'
          ? `Boolean(${code})`
          : code;
    },
    store: ({ name, inline }, isTuple, code) =>
      !isTuple
        ? `${member('v', name)} = ${code};`
        : inline
          ? `for (const item of ${code}) v.push(item);`
          : `v.push(${code});`,
    statement: (code) => `${code};`,
    declare: (name, code) => `let ${name} = ${code};`.replace('let', name === 'start' ? 'const' : 'var'),
    when: ({ code }, body) => [`if (${code}) {`, ...indented(body), '}'],
    function(name, type, body) {
      const fields = [...members(type)].map(
        ([field, types]) => `  ${key(field)}: ${[...types].join(' | ')};\n`,
      );
      const shape = type.tuple
        ? `export type ${name}_t = unknown[];`
        : `export interface ${name}_t {\n${fields.join('')}}`;
      // A plain object would answer for `constructor` or `toString`, and would not store `__proto__`.
      const isShadowing = [...members(type).keys()].some((field) => field in Object.prototype);
      const empty = type.tuple ? '[]' : isShadowing ? 'Object.create(null)' : '{}';
      return [
        shape,
        '',
        `function read_${name}(r: Cursor): ${name}_t {`,
        ...indented([`const v = ${empty} as ${name}_t;`, ...body, 'return v;']),
        '}',
      ].join('\n');
    },
    table: (name, { names: all }) =>
      `const ${name} = new Map([\n${[...new Map([...all].reverse().map(([text, value]) => [value, text]))]
        .reverse()
        .map(([value, text]) => `  [${value}n, ${JSON.stringify(text)}],\n`)
        .join('')}]);`,
  };
}

export function typescriptReader(root: StructType): string {
  const writer: ReaderWriter = new ReaderWriter(dialectFor(() => writer.names));
  const entry = writer.functionFor(root);
  const type = `${writer.names.get(root)}_t`;
  const body = writer.declarations.join('\n\n');
  return `class EndOfData extends RangeError {}

class Cursor {
  data: Uint8Array;
  view: DataView;
  origin: number;
  at: number;
  end: number;

  constructor(data: Uint8Array, offset: number) {
    this.data = data;
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
    this.origin = this.at = offset;
    this.end = data.length;
  }
${usedMethods(METHODS, body, 'this')
  .map((method) => `\n${indented(method.split('\n')).join('\n')}\n`)
  .join('')}}

${body}

export function read(data: Uint8Array, offset = 0): ${type} {
  return ${entry}(new Cursor(data, offset));
}

/** Yields every whole record, and warns of bytes that are left over. */
export function* readAll(data: Uint8Array, offset = 0): Generator<${type}> {
  while (offset < data.length) {
    const r = new Cursor(data, offset);
    let record: ${type};
    try {
      record = ${entry}(r);
    } catch (error) {
      if (error instanceof EndOfData && r.end === data.length) break;
      throw error;
    }
    if (r.at > data.length) break;
    yield record;
    if (r.at <= offset) break;
    offset = r.at;
  }
  const left = data.length - offset;
  if (left > 0) console.warn(\`\${left} \${left === 1 ? "byte" : "bytes"} left over, from offset \${offset}\`);
}
`;
}
