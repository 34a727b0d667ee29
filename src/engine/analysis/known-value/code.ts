// One line that reads a value from `data`, and needs no library of ours. And the same as a field of a C layout.
import type { ValueReading } from '../../api';
import { reorder } from '../../values/order';
import { FULL_SCALES } from './storage';

type Stored = Omit<ValueReading, 'values' | 'fit' | 'summary' | 'code'>;

const hex = (value: number): string => `0x${value.toString(16).toUpperCase()}`;

/** Dividing by 10 gives 23.5, where multiplying by 0.1 may give 23.500000000000004. `point` ends a whole number in C. */
export function formulaOf(stored: string, scale: number, offset: number, point = ''): string {
  const literal = (value: number): string => (/^\d+$/.test(String(value)) ? value + point : String(value));
  const divisor = Math.round(1 / scale);
  const isDivision = divisor > 1 && 1 / divisor === scale;
  const spanOf = (full: number): number => Number((scale * full).toPrecision(4));
  const full =
    String(scale).length > 9 ? FULL_SCALES.find((each) => spanOf(each) / each === scale) : undefined;
  let product = scale === 1 ? stored : `${stored} * ${literal(scale)}`;
  if (full) product = `${stored} * ${literal(spanOf(full))} / ${full}`;
  if (isDivision) product = `${stored} / ${literal(divisor)}`;
  return offset === 0 ? product : `${product} ${offset < 0 ? '-' : '+'} ${literal(Math.abs(offset))}`;
}

/** The bytes from the most significant on. */
function bytesOf({ start, size, order }: Stored): string[] {
  const places = reorder(
    Uint8Array.from({ length: size }, (_, i) => i),
    order,
  );
  return Array.from(places, (place) => `data[${start + place}]`);
}

/** These operators mean the same in all the languages. */
function bitsIn(word: string, { shift, width, signed }: NonNullable<Stored['bits']>): string {
  const field = `(${shift ? `(${word} >> ${shift})` : word} & ${hex(2 ** width - 1)})`;
  return signed ? `((${field} ^ ${hex(2 ** (width - 1))}) - ${hex(2 ** (width - 1))})` : field;
}

const isPlainOrder = ({ order }: Stored): boolean => order === 'little' || order === 'big';

function inPython(reading: Stored): string {
  const { type, order, start, size, bits, scale, offset, time } = reading;
  const bytes = isPlainOrder(reading)
    ? `data[${start}:${start + size}]`
    : `bytes([${bytesOf(reading).join(', ')}])`;
  const isLittle = order === 'little';
  let stored = `int.from_bytes(${bytes}, '${isLittle ? 'little' : 'big'}'${type.startsWith('i') ? ', signed=True' : ''})`;
  if (type === 'u8' || type === 'bcd8') stored = `data[${start}]`;
  if (type.startsWith('bcd')) stored = `int(format(${stored}, 'x'))`;
  if (type.startsWith('f'))
    stored = `struct.unpack('${isLittle ? '<' : '>'}${{ 2: 'e', 4: 'f', 8: 'd' }[size]}', ${bytes})[0]`;
  const value = formulaOf(bits ? bitsIn(stored, bits) : stored, scale, offset);
  const modules = [type.startsWith('f') && 'struct', time && 'datetime'].filter(Boolean).join(', ');
  return `${modules && `import ${modules}; `}value = ${time ? `datetime.datetime.fromtimestamp(${value}, datetime.timezone.utc)` : value}`;
}

function inC(reading: Stored): string {
  const { type, size, bits, scale, offset, time } = reading;
  const width = size === 3 ? 32 : 8 * size;
  const bytes = bytesOf(reading);
  const parts = bytes.map((byte, i) =>
    i === size - 1 ? byte : `(uint${width}_t)${byte} << ${8 * (size - 1 - i)}`,
  );
  const word = size === 1 ? (parts[0] as string) : `(${parts.join(' | ')})`;
  const float = { 2: '_Float16', 4: 'float', 8: 'double' }[size];
  let stored = word;
  let own = `${type.startsWith('i') ? '' : 'u'}int${width}_t`;
  if (bits || type === 'i24') {
    stored = bitsIn(`(int64_t)${word}`, bits ?? { shift: 0, width: 24, signed: true });
    own = 'int32_t';
  } else if (type.startsWith('i')) stored = `(${own})${word}`;
  else if (type.startsWith('bcd'))
    stored = `(${bytes.map((byte, i) => formulaOf(`((${byte} >> 4) * 10 + (${byte} & 15))`, 100 ** (size - 1 - i), 0)).join(' + ')})`;
  else if (type.startsWith('f')) {
    stored = `(union { ${own} bits; ${float} number; }){ ${word} }.number`;
    own = float as string;
  }
  const line = `${scale === 1 && offset === 0 ? own : 'double'} value = ${formulaOf(stored, scale, offset, '.0')};`;
  return time ? `${line} /* Seconds since 1970 */` : line;
}

function inJavaScript(reading: Stored): string {
  const { type, order, start, size, bits, scale, offset, time } = reading;
  const isScaled = scale !== 1 || offset !== 0 || time !== undefined;
  const kind = type.startsWith('f')
    ? 'Float'
    : `${size === 8 ? 'Big' : ''}${type.startsWith('i') ? 'Int' : 'Uint'}`;
  const getter = `get${kind}${8 * size}`;
  let stored = isPlainOrder(reading)
    ? `new DataView(data.buffer, data.byteOffset).${getter}(${start}${order === 'little' && size > 1 ? ', true' : ''})`
    : `new DataView(Uint8Array.of(${bytesOf(reading).join(', ')}).buffer).${getter}(0)`;
  if (type === 'u8' || type === 'bcd8') stored = `data[${start}]`;
  if (size === 3)
    stored = `(${bytesOf(reading)
      .map((byte, i) => (i < 2 ? `${byte} << ${16 - 8 * i}` : byte))
      .join(' | ')})`;
  if (type === 'i24') stored = `(${stored} << 8 >> 8)`;
  if (type.startsWith('bcd')) stored = `Number(${stored}.toString(16))`;
  if (kind.startsWith('Big') && isScaled) stored = `Number(${stored})`;
  const value = formulaOf(bits ? bitsIn(stored, bits) : stored, scale, offset);
  const line = `const value = ${time ? `new Date((${value}) * 1000)` : value};`;
  return type === 'f16' ? `${line} /* Needs Node 24, or a browser of 2025 */` : line;
}

export const codeFor = (reading: Stored): ValueReading['code'] => ({
  python: inPython(reading),
  c: inC(reading),
  javascript: inJavaScript(reading),
});

/** A bit field becomes its whole word, and a field that is computed from that. */
export function fieldFor(
  reading: Stored,
  name: string,
): { name: string; declaration: string; computed?: string } {
  const { type, order, size, bits, scale, offset } = reading;
  const spelling = type.replace(
    /^([ui])(\d+)$/,
    (_, sign, width) => `${sign === 'u' ? 'u' : ''}int${width}_t`,
  );
  const ordered = (own: string): string => `${spelling} ${own}${size > 1 ? ` [[${order}]]` : ''}`;
  if (bits) {
    const word = `${name}_word`;
    return {
      name: word,
      declaration: ordered(word),
      computed: `auto ${name} = ${formulaOf(bitsIn(word, bits), scale, offset, '.0')}`,
    };
  }
  const scaling = scale === 1 && offset === 0 ? '' : ` [[scale(${scale}${offset ? `, ${offset}` : ''})]]`;
  return { name, declaration: ordered(name) + scaling };
}
