import { ENCODINGS, type EncodingName } from '../../values/encodings';
import type { Scale } from '../../values/scale';
import { valueType } from '../../values/types';
import { meaningOf } from '../leaf-node';
import type { BytesType, Constant, DataType, LeafType, StructType } from '../model';
import type { Dialect, Term } from './dialect';
import { integerWidth, type NumberType, throughBits } from './numbers';
import { ReaderWriter, usedMethods } from './reader';
import { TYPESCRIPT_METHODS } from './typescript-cursor';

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
  'Shift-JIS': 'shift_jis',
  GBK: 'gbk',
  'UTF-8': 'utf-8',
  'UTF-16LE': 'utf-16le',
  'UTF-16BE': 'utf-16be',
};
const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
const key = (name: string): string => (/^[A-Za-z_]\w*$/.test(name) ? name : JSON.stringify(name));
const member = (of: string, name: string): string =>
  key(name) === name ? `${of}.${name}` : `${of}[${key(name)}]`;

function bytesCode(
  { prefix, terminator, encoding }: BytesType,
  size: string | undefined,
  codePage: (encoding: EncodingName) => string,
): string {
  const within = size ? `, ${size}` : '';
  let code = `r.take(${size})`;
  if (prefix) code = `r.counted(${prefix.size}, "${prefix.order}", ${prefix.unit}${within})`;
  else if (terminator) code = `r.ended(${terminator.bytes.length}${within})`;
  if (!encoding) return code;
  if (encoding === 'char') return `r.text(${code})`;
  if (encoding === 'Latin-1' || encoding === 'ASCII')
    return `r.${encoding === 'ASCII' ? 'ascii' : 'latin1'}(${code})`;
  if (encoding.startsWith('UTF-32')) return `r.utf32(${code}, ${encoding.endsWith('LE')})`;
  const label = LABELS[encoding];
  return label
    ? `r.decoded(${code}, "${label}", ${ENCODINGS[encoding].unit})`
    : `r.mapped(${code}, ${codePage(encoding)})`;
}

function constant(value: Constant): string {
  if (typeof value === 'bigint') return `${value}n`;
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

function numberCode(type: NumberType): string {
  const getter = type.kind === 'number' && /little|big/.test(type.order) && GETTERS[type.type];
  if (getter && type.kind === 'number') {
    const { size } = valueType(type.type);
    return `r.view.get${getter}(r.pass(${size + (type.spare ?? 0)})${size > 1 ? `, ${type.order === 'little'}` : ''})`;
  }
  const code = throughBits(type, { constant }, (bits) => `Number(${bits})`);
  const width = integerWidth(type);
  return width && width <= EXACT_BITS ? `Number(${code})` : code;
}

/** An integer is scaled exactly, and rounded once. */
function scaledCode(code: string, type: LeafType, { times, plus, over }: Scale): string {
  const isWhole = integerWidth(type) > 0 && Number.isInteger(times) && Number.isInteger(plus);
  const mayRound = 2 ** integerWidth(type) * Math.abs(times) + Math.abs(plus) > Number.MAX_SAFE_INTEGER;
  return isWhole && mayRound
    ? `Number(BigInt(${code}) * ${BigInt(times)}n + ${BigInt(plus)}n) / ${over}`
    : `(Number(${code}) * ${times} + ${plus}) / ${over}`;
}

const asNumber = ({ code, is }: Term): string =>
  is === 'float'
    ? code
    : (/^(\d+)n$|^BigInt\(([\w.]+)\)$/
        .exec(code)
        ?.slice(1)
        .find(Boolean)
        ?.replace(/^[v_].*/, 'Number($&)') ?? `Number(${code})`);
/** `BigInt` refuses a float that is not whole. */
const asInteger = ({ code, is }: Term): string =>
  is === 'integer' || is === 'text' ? code : `BigInt(${code})`;
/** NaN is true, as in C. */
const truth = (term: Term): string =>
  term.is === 'float' || term.is === 'mixed' ? `(${asNumber(term)} !== 0)` : term.code;

function dialectFor(names: Map<StructType, string>): Dialect {
  function typeOf(type: DataType): string {
    if (type.kind === 'struct') return `${names.get(type)}_t`;
    if (type.kind === 'array') return `Array<${typeOf(type.element)}>`;
    if (type.kind === 'bytes') return type.encoding ? 'string' : 'Uint8Array';
    if (type.kind === 'computed') return 'any';
    const { as } = meaningOf(type) ?? {};
    const number = integerWidth(type) > EXACT_BITS && as !== 'scaled' ? 'bigint' : 'number';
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
    constant,
    unary(operator, of) {
      if (operator === '!') return `(!(${truth(of)}))`;
      const isFloat = operator === '-' && (of.is === 'float' || of.is === 'mixed');
      return `(${operator}(${isFloat ? asNumber(of) : asInteger(of)}))`;
    },
    binary(operator, left, right, isFloat) {
      if (operator === '&&' || operator === '||')
        return `Boolean(${truth(left)} ${operator} ${truth(right)})`;
      const [a, b] = [left, right].map(isFloat ? asNumber : asInteger);
      return `(${a} ${operator.replace(/^[=!]=$/, '$&=')} ${b})`;
    },
    truth,
    choice: (when, yes, no) => `(${truth(when)} ? ${yes} : ${no})`,
    integer: (code) => `BigInt(${code})`,
    count: (term) => (term.is === 'integer' ? asNumber(term) : `Number(${asInteger(term)})`),
    flag: (code) => `BigInt(${code})`,
    member,
    length: (of, isText) => (isText ? `[...${of}].length` : `${of}.length`),
    extreme: (name, of, each) =>
      `(${of} as any[]).map((item) => ${each}).reduce((a, b) => (b ${name === 'min' ? '<' : '>'} a ? b : a))`,
    lambda: (parameter, body) => `(${parameter}) => ${body}`,
    leaf(type, size, codePage) {
      if (type.kind === 'bytes') return bytesCode(type, size, codePage);
      return type.kind === 'number' || type.kind === 'bits' ? numberCode(type) : 'undefined';
    },
    meant(code, type, meaning, table) {
      if (meaning.as === 'scaled') return scaledCode(code, type, meaning);
      if (meaning.as === 'enum') return `r.named(${code}, ${table})`;
      return meaning.as === 'bool' ? `Boolean(${code})` : code;
    },
    greater: (a, b) => `Math.max(${a}, ${b})`,
    text: (name, literal) => `const ${name} = ${literal};`,
    store: ({ name, inline }, isTuple, code) =>
      !isTuple
        ? `${member('v', name)} = ${code};`
        : inline
          ? `for (const item of ${code}) v.push(item);`
          : `v.push(${code});`,
    statement: (code) => `${code};`,
    declare: (name, code) => `${name.startsWith('furthest') ? 'let' : 'const'} ${name} = ${code};`,
    when: (condition, body) => [`if (${truth(condition)}) {`, ...indented(body), '}'],
    function(name, type, body, isTracked) {
      const fields = [...members(type)].map(
        ([field, types]) => `  ${key(field)}: ${[...types].join(' | ')};\n`,
      );
      const shape = type.tuple
        ? `export type ${name}_t = unknown[];`
        : `export interface ${name}_t {\n${fields.join('')}}`;
      // A plain object would answer for `constructor` or `toString`, and would not store `__proto__`.
      const isShadowing = [...members(type).keys()].some((field) => field in Object.prototype);
      const empty = type.tuple ? '[]' : isShadowing ? 'Object.create(null)' : '{}';
      const value = `${empty} as ${name}_t`;
      return [
        shape,
        '',
        `function read_${name}(r: Cursor): ${name}_t {`,
        ...indented([
          `const v = ${isTracked ? `r.enter(${value})` : value};`,
          ...body,
          isTracked ? 'return r.leave(v);' : 'return v;',
        ]),
        '}',
      ].join('\n');
    },
    table: (name, { names: all }) =>
      `const ${name} = new Map<bigint, string>([\n${[
        ...new Map([...all].reverse().map(([text, value]) => [value, text])),
      ]
        .reverse()
        .map(([value, text]) => `  [${value}n, ${JSON.stringify(text)}],\n`)
        .join('')}]);`,
  };
}

export function typescriptReader(root: StructType): string {
  const writer = ReaderWriter.write(dialectFor, root);
  const entry = `read_${writer.names.get(root)}`;
  const type = `${writer.names.get(root)}_t`;
  const body = writer.declarations.join('\n\n');
  return `class EndOfData extends RangeError {}

class Cursor {
  data: Uint8Array;
  view: DataView;
  origin: number;
  at: number;
  end: number;
  record: number;
  /** The structs and arrays that are being read, each with the name of its field. */
  open: { field: string; value: object }[] = [];
  field = "";

  constructor(data: Uint8Array, offset: number, record = 0) {
    this.record = record;
    this.data = data;
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
    this.origin = this.at = offset;
    this.end = data.length;
  }
${usedMethods(TYPESCRIPT_METHODS, body, 'this')
  .map((method) => `\n${indented(method.split('\n')).join('\n')}\n`)
  .join('')}}

${body}

export function read(data: Uint8Array, offset = 0): ${type} {
  return ${entry}(new Cursor(data, offset));
}

/** Yields every whole record, and warns of bytes that are left over. */
export function* readAll(data: Uint8Array, offset = 0): Generator<${type}> {
  for (let count = 0; offset < data.length; count++) {
    const r = new Cursor(data, offset, count);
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
