import { ENCODINGS, type EncodingName } from '../../values/encodings';
import { valueType } from '../../values/types';
import { fixedCount, fixedSize } from '../fixed-size';
import type { BytesType, Constant, DataType, StructType } from '../model';
import type { Dialect, Term } from './dialect';
import { type NumberType, throughBits } from './numbers';
import { PYTHON_METHODS } from './python-cursor';
import { ReaderWriter, usedMethods } from './reader';

const CODES: Record<string, string> = {
  u8: 'B',
  i8: 'b',
  u16: 'H',
  i16: 'h',
  u32: 'I',
  i32: 'i',
  u64: 'Q',
  i64: 'q',
  f16: 'e',
  f32: 'f',
  f64: 'd',
};
const CODECS: Record<string, string> = { 'Shift-JIS': 'cp932', GBK: 'gbk' };
const WORDS: Record<string, string> = { '&&': 'and', '||': 'or' };
const indented = (lines: string[]): string[] => lines.map((line) => `    ${line}`);

/** The end of a `read_all` whose whole records reach to `offset`. It has the record table's words. */
export const LEFT_OVER = `    left = len(data) - offset
    if left > 0:
        unit = "byte" if left == 1 else "bytes"
        warnings.warn(f"{left:,} {unit} left over, from offset {offset}", stacklevel=2)`;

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
  if (encoding === 'Latin-1') return `${code}.decode("latin-1")`;
  const codec = /^(UTF|ASCII)/.test(encoding) ? encoding.toLowerCase() : CODECS[encoding];
  return codec
    ? `r.decoded(${code}, "${codec}", ${ENCODINGS[encoding].unit})`
    : `r.mapped(${code}, ${codePage(encoding)})`;
}

function numberCode(type: NumberType): string {
  const code = type.kind === 'number' && /little|big/.test(type.order) && CODES[type.type];
  if (!code || type.kind !== 'number') return throughBits(type, python, (bits) => `float(${bits})`);
  const prefix = valueType(type.type).size === 1 ? '' : type.order === 'big' ? '>' : '<';
  return `r.number("${prefix}${code}${type.spare ? `${type.spare}x` : ''}")`;
}

const asInteger = ({ code, is }: Term): string =>
  is === 'integer' ? code : is === 'boolean' ? `int(${code})` : `r.whole(${code})`;

function constant(value: Constant): string {
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'string') return JSON.stringify(value);
  return typeof value === 'number'
    ? `float("${value}")`.replace(/^float\("(-?\d+\.\d+)"\)$/, '$1')
    : String(value);
}

const python: Dialect = {
  name: 'Python',
  reserved: ['all'],
  constant,
  unary: (operator, of) =>
    `(${operator === '!' ? 'not ' : operator}${operator === '~' ? asInteger(of) : of.code})`,
  binary(operator, left, right, isFloat) {
    if (WORDS[operator]) return `bool(${left.code} ${WORDS[operator]} ${right.code})`;
    const [a, b] = [left, right].map((term) => (isFloat || term.is === 'text' ? term.code : asInteger(term)));
    if (operator === '%') return `r.remainder(${a}, ${b})`;
    return operator === '/' ? `r.${isFloat ? 'ratio' : 'divide'}(${a}, ${b})` : `(${a} ${operator} ${b})`;
  },
  truth: ({ code }) => code,
  choice: (when, yes, no) => `(${yes} if ${when.code} else ${no})`,
  integer: (code) => code,
  count: asInteger,
  flag: (code) => `int(${code})`,
  member: (of, name) => `${of}[${JSON.stringify(name)}]`,
  length: (of) => `len(${of})`,
  extreme: (name, of, each) => `${name}(${each} for item in ${of})`,
  lambda: (parameter, body) => `lambda${parameter && ` ${parameter}`}: ${body}`,
  leaf(type, size, codePage) {
    if (type.kind === 'bytes') return bytesCode(type, size, codePage);
    return type.kind === 'number' || type.kind === 'bits' ? numberCode(type) : 'None';
  },
  meant(code, _, meaning, table) {
    if (meaning.as === 'scaled')
      return `float(${code} * ${meaning.times} + ${meaning.plus}) / ${meaning.over}`;
    if (meaning.as === 'enum') return `r.named(${code}, ${table})`;
    return meaning.as === 'bool' ? `bool(${code})` : code;
  },
  greater: (a, b) => `max(${a}, ${b})`,
  text: (name, literal) => `${name} = ${literal}`,
  store: ({ name, inline }, isTuple, code) =>
    !isTuple ? `v[${JSON.stringify(name)}] = ${code}` : inline ? `v += ${code}` : `v.append(${code})`,
  statement: (code) => code,
  declare: (name, code) => `${name} = ${code}`,
  when: ({ code }, body) => [`if ${code}:`, ...indented(body.length ? body : ['pass'])],
  function(name, { tuple, isComplex }, body, isTracked) {
    const result = isComplex ? 'complex(v["real"], v["imag"])' : isTracked ? 'r.leave()' : 'v';
    const empty = tuple ? '[]' : '{}';
    const lines = [`v = ${isTracked ? `r.enter(${empty})` : empty}`, ...body, `return ${result}`];
    return [`def read_${name}(r):`, ...indented(lines)].join('\n');
  },
  table: (name, { names }) =>
    `${name} = {\n${[...new Map([...names].reverse().map(([text, value]) => [value, text]))]
      .reverse()
      .map(([value, text]) => `    ${value}: ${JSON.stringify(text)},\n`)
      .join('')}}`,
};

/** The one format that reads a struct, where there is one. */
function formatOf({ fields, union }: StructType): string | undefined {
  const orders = new Set<string>();
  const codeOf = (type: DataType, isInline?: boolean): string | undefined => {
    if (type.kind === 'padding') return `${type.size > 1 ? type.size : ''}x`;
    if (type.kind === 'bytes')
      return type.size && !type.encoding && !type.terminator && fixedCount(type.size)
        ? `${fixedCount(type.size)}${type.prefix ? 'p' : 's'}`
        : undefined;
    if (type.kind === 'array')
      return isInline && type.repeat.by === 'count' && type.element.kind === 'number' && codeOf(type.element)
        ? `${fixedCount(type.repeat.count)}${codeOf(type.element)}`
        : undefined;
    if (type.kind !== 'number' || type.spare || (type.meaning && !/bool|hex/.test(type.meaning.as)))
      return undefined;
    if (valueType(type.type).size > 1) orders.add(type.order);
    return type.meaning?.as === 'bool' ? '?' : CODES[type.type];
  };
  const codes = fields.map(({ type, when, at, size, inline }) =>
    when || at || size ? undefined : codeOf(type, inline),
  );
  const prefix = { '': '<', little: '<', big: '>' }[[...orders].join()];
  return union || !prefix || codes.includes(undefined) ? undefined : prefix + codes.join('');
}

export function pythonReader(root: StructType): string {
  const format = fixedSize(root) && formatOf(root);
  if (format) {
    const names = root.fields
      .filter(({ type }) => type.kind !== 'padding')
      .map(({ name }) => `    ${JSON.stringify(name)},\n`);
    const values = 'RECORD.unpack_from(data, offset)';
    return `import struct
import warnings

RECORD = struct.Struct("${format}")${root.tuple ? '' : `\nNAMES = (\n${names.join('')})`}


def read(data, offset=0):
    return ${root.tuple ? values : `dict(zip(NAMES, ${values}))`}


def read_all(data, offset=0):
    """Yields every whole record, and warns of bytes that are left over."""
    for _ in range((len(data) - offset) // RECORD.size):
        yield read(data, offset)
        offset += RECORD.size
${LEFT_OVER}
`;
  }
  const writer = ReaderWriter.write(() => python, root);
  const entry = `read_${writer.names.get(root)}`;
  const body = writer.declarations.join('\n\n\n');
  const methods = [
    `def __init__(self, data, offset, record=0):
    self.data, self.origin, self.at, self.end = data, offset, offset, len(data)
    # The structs and arrays that are being read, each with the name of its field.
    self.open, self.field, self.record = [], "", record`,
    ...usedMethods(PYTHON_METHODS, body, 'self'),
  ];
  const modules = ['codecs', 'math', 'struct'].filter((name) =>
    methods.some((method) => method.includes(`${name}.`)),
  );
  return `${[...modules, 'warnings'].map((name) => `import ${name}`).join('\n')}


class Cursor:
${methods.map((method) => indented(method.split('\n')).join('\n')).join('\n\n')}


${body}


def read(data, offset=0):
    return ${entry}(Cursor(data, offset))


def read_all(data, offset=0):
    """Yields every whole record, and warns of bytes that are left over."""
    count = 0
    while offset < len(data):
        r = Cursor(data, offset, count)
        count += 1
        try:
            record = ${entry}(r)
        except EOFError:
            if r.end < len(data):
                raise
            break
        if r.at > len(data):
            break
        yield record
        if r.at <= offset:
            break
        offset = r.at
${LEFT_OVER}
`;
}
