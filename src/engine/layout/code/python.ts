import { InputError } from '../../values/input-error';
import { valueType } from '../../values/types';
import { fixedCount } from '../fixed-size';
import type { BytesType, DataType, LeafType, StructType } from '../model';
import { type Dialect, ReaderWriter, usedMethods } from './reader';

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
const CODECS: Record<string, string> = { 'Mac Roman': 'mac-roman', EBCDIC: 'cp037', 'Shift-JIS': 'cp932' };
const WORDS: Record<string, string> = { '&&': 'and', '||': 'or' };
const indented = (lines: string[]): string[] => lines.map((line) => `    ${line}`);

/** The end of a `read_all` whose whole records reach to `offset`. It has the record table's words. */
export const LEFT_OVER = `    left = len(data) - offset
    if left > 0:
        unit = "byte" if left == 1 else "bytes"
        warnings.warn(f"{left:,} {unit} left over, from offset {offset}", stacklevel=2)`;

/** Each uses only those above it. */
const METHODS = {
  take: `def take(self, size):
    if size < 0:
        raise ValueError(f"The size comes to {size} at offset {self.at}")
    if self.at + size > self.end:
        raise EOFError(f"{size} bytes are needed at offset {self.at}")
    self.at += size
    return bytes(self.data[self.at - size:self.at])`,
  number: `def number(self, code):
    return struct.unpack(code, self.take(struct.calcsize(code)))[0]`,
  bits: `def bits(self, size, order, shift, width, signed):
    value = int.from_bytes(self.take(size), order) >> shift & (1 << width) - 1
    return value - (1 << width) if signed and value >> width - 1 else value`,
  ended: `def ended(self, unit, size=None):
    """The bytes before a NUL of \`unit\` bytes, within \`size\` if that is given."""
    stop = self.end if size is None else min(self.end, self.at + size)
    ends = (i for i in range(self.at, stop - unit + 1, unit) if not any(self.data[i:i + unit]))
    length = next(ends, stop) - self.at
    return self.take(length + unit if size is None else size)[:length]`,
  counted: `def counted(self, count, unit, size=None):
    return self.take(count * unit if size is None else size)[:count * unit]`,
  text: `def text(self, raw):
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("latin-1")`,
  rest: `def rest(self, read, size):
    items = []
    while self.at + size <= self.end:
        items.append(read())
    return items`,
  until: `def until(self, read, is_last):
    items = [read()]
    while not is_last(items[-1]):
        items.append(read())
    return items`,
  sized: `def sized(self, size, read):
    after, end = self.at + size, self.end
    self.end = min(after, end)
    value = read()
    self.at, self.end = after, end
    return value`,
  elsewhere: `def elsewhere(self, offset, read):
    at, end = self.at, self.end
    self.at, self.end = self.origin + offset, len(self.data)
    value = read()
    self.at, self.end = at, end
    return value`,
  named: `def named(self, value, names):
    return names.get(value, value)`,
  code: `def code(self, value, names):
    return next((number for number, name in names.items() if name == value), value)`,
  divide: `def divide(self, a, b):
    """Rounds towards zero, as C does."""
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)`,
};

function bytesCode({ prefix, terminator, encoding }: BytesType, size?: string): string {
  let code = `r.take(${size})`;
  if (prefix && size !== '0')
    code = `r.counted(r.bits(${prefix.size}, "${prefix.order}", 0, ${8 * prefix.size}, False), ${prefix.unit}${size ? `, ${size} - ${prefix.size}` : ''})`;
  else if (terminator) code = `r.ended(${terminator.bytes.length}${size ? `, ${size}` : ''})`;
  if (!encoding) return code;
  return encoding === 'char'
    ? `r.text(${code})`
    : `${code}.decode("${CODECS[encoding] ?? encoding.toLowerCase()}", "replace")`;
}

function leaf(type: LeafType, size?: string): string {
  if (type.kind === 'bytes') return bytesCode(type, size);
  if (type.kind === 'bits')
    return `r.bits(${type.size}, "${type.order}", ${type.shift}, ${type.width}, ${type.signed ? 'True' : 'False'})`;
  if (type.kind !== 'number') return 'None';
  const { size: bytes, float } = valueType(type.type);
  const code = CODES[type.type];
  if (type.order !== 'little' && type.order !== 'big')
    throw new InputError(`Python’s struct has no ${type.order} order.`);
  if (code)
    return `r.number("${bytes === 1 ? '' : type.order === 'big' ? '>' : '<'}${code}${type.spare ? `${type.spare}x` : ''}")`;
  if (float) throw new InputError(`Python’s struct has no ${type.type}.`);
  return `r.bits(${bytes}, "${type.order}", 0, ${8 * bytes}, ${type.type.startsWith('i') ? 'True' : 'False'})`;
}

const python: Dialect = {
  name: 'Python',
  reserved: ['all'],
  constant: (value) =>
    typeof value === 'boolean'
      ? value
        ? 'True'
        : 'False'
      : typeof value === 'string'
        ? JSON.stringify(value)
        : typeof value === 'number'
          ? `float("${value}")`.replace(/^float\("(-?\d+\.\d+)"\)$/, '$1')
          : String(value),
  unary: (operator, { code }) => `(${operator === '!' ? 'not ' : operator}${code})`,
  binary(operator, { code: a }, { code: b }, isFloat) {
    if (WORDS[operator]) return `bool(${a} ${WORDS[operator]} ${b})`;
    if (operator === '%') return `(${a} - ${b} * r.divide(${a}, ${b}))`;
    return operator === '/' && !isFloat ? `r.divide(${a}, ${b})` : `(${a} ${operator} ${b})`;
  },
  choice: (when, yes, no) => `(${yes} if ${when.code} else ${no})`,
  integer: (code) => code,
  count: ({ code, is }) => (is === 'integer' ? code : `int(${code})`),
  member: (of, name) => `${of}[${JSON.stringify(name)}]`,
  length: (of) => `len(${of})`,
  lambda: (parameter, body) => `lambda${parameter && ` ${parameter}`}: ${body}`,
  times: (count, element) => `[${element} for _ in range(${count})]`,
  leaf,
  meant(code, meaning, table) {
    if (meaning.as === 'scaled')
      return `(float(${code}) * ${meaning.times} + ${meaning.plus}) / ${meaning.over}`;
    return meaning.as === 'enum'
      ? `r.named(${code}, ${table})`
      : meaning.as === 'bool'
        ? `bool(${code})`
        : code;
  },
  store: ({ name, inline }, isTuple, code) =>
    !isTuple ? `v[${JSON.stringify(name)}] = ${code}` : inline ? `v += ${code}` : `v.append(${code})`,
  statement: (code) => code,
  declare: (name, code) => `${name} = ${code}`,
  when: ({ code }, body) => [`if ${code}:`, ...indented(body.length ? body : ['pass'])],
  function(name, { tuple, isComplex }, body) {
    const result = isComplex ? 'complex(v["real"], v["imag"])' : 'v';
    const lines = [`v = ${tuple ? '[]' : '{}'}`, ...body, `return ${result}`];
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
      return type.size && !type.encoding && fixedCount(type.size) !== 0
        ? `${fixedCount(type.size)}${type.prefix ? 'p' : 's'}`
        : undefined;
    if (type.kind === 'array')
      return isInline && type.repeat.by === 'count' && type.element.kind === 'number'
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
  const format = formatOf(root);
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
  const writer = new ReaderWriter(python);
  const entry = writer.functionFor(root);
  const body = writer.declarations.join('\n\n\n');
  const methods = [
    'def __init__(self, data, offset):\n    self.data, self.origin, self.at, self.end = data, offset, offset, len(data)',
    ...usedMethods(METHODS, body, 'self'),
  ];
  return `import struct
import warnings


class Cursor:
${methods.map((method) => indented(method.split('\n')).join('\n')).join('\n\n')}


${body}


def read(data, offset=0):
    return ${entry}(Cursor(data, offset))


def read_all(data, offset=0):
    """Yields every whole record, and warns of bytes that are left over."""
    while offset < len(data):
        r = Cursor(data, offset)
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
