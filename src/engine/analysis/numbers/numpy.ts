// An array as a `.npy` file, and as the NumPy code that reads it from the original.
import { InputError } from '../../values/input-error';
import { reorder } from '../../values/order';
import { scaled } from '../../values/scale';
import type { NumberArray } from './array';

const NATIVE = /^([ui](8|16|32|64)|f(16|32|64))$/;
const HEADER_STEP = 64;

const nativeType = ({ type: { name, size } }: NumberArray, isLittle: boolean): string =>
  `${size === 1 ? '|' : isLittle ? '<' : '>'}${name.charAt(0)}${size}`;
const shapeOf = ({ frames, spec: { channels } }: NumberArray): string =>
  channels > 1 ? `(${frames}, ${channels})` : `(${frames},)`;

/** The NumPy type that holds every value of one that NumPy lacks. */
function widerType({ type, scale }: NumberArray): 'i8' | 'f8' {
  if (type.numberAt && scale) return 'f8';
  if (/^([ui](\d|[1-5]\d)|bcd\d+)$/.test(type.name))
    return type.name.startsWith('bcd') && type.size < 8 ? 'f8' : 'i8';
  if (type.numberAt && type.size <= 6) return 'f8';
  throw new InputError(
    `NumPy has no type that holds every ${type.name}. CSV and the lists keep every digit.`,
  );
}

export function npyWriter(array: NumberArray): {
  head: Uint8Array;
  frames(bytes: Uint8Array, at: number, count: number): Uint8Array;
} {
  const { type, order, stride, payload, scale, spec } = array;
  const wider = NATIVE.test(type.name) && !scale ? undefined : widerType(array);
  const header = `{'descr': '${wider ? `<${wider}` : nativeType(array, order === 'little')}', 'fortran_order': False, 'shape': ${shapeOf(array)}, }`;
  const length = Math.ceil((header.length + 11) / HEADER_STEP) * HEADER_STEP - 10;
  return {
    head: Uint8Array.from(
      `\x93NUMPY\x01\x00${String.fromCharCode(length, 0)}${header.padEnd(length - 1)}\n`,
      (char) => char.charCodeAt(0),
    ),
    frames(bytes, start, count) {
      const isMixed = order === 'CDAB' || order === 'BADC';
      if (!wider && !isMixed && stride === payload) return bytes.subarray(start, start + count * stride);
      const out = new Uint8Array(count * spec.channels * (wider ? 8 : type.size));
      const view = new DataView(out.buffer);
      for (let i = 0; i < count * spec.channels; i++) {
        const at = start + Math.floor(i / spec.channels) * stride + (i % spec.channels) * type.size;
        const value = wider ? (type.numberAt?.(bytes, at, order) ?? 0) : 0;
        if (!wider)
          out.set(reorder(bytes.subarray(at, at + type.size), isMixed ? order : 'big'), i * type.size);
        else if (wider === 'f8') view.setFloat64(8 * i, scale ? scaled(value, scale) : Number(value), true);
        else if (Number.isNaN(value))
          throw new InputError(`Some bytes are not ${type.name}, and a NumPy integer cannot be NaN.`);
        else view.setBigInt64(8 * i, BigInt(value), true);
      }
      return out;
    },
  };
}

/** One expression. `start` is where the array's bytes lie in the file. */
export function numpyLine(array: NumberArray, file: string, start: number): string {
  const { type, order, stride, payload, frames, scale, spec } = array;
  const { name, size } = type;
  const [path, offset] = [JSON.stringify(file), start + spec.skip];
  const mapped = (shape: number[], dtype: string, strides: number[]): string =>
    `np.ndarray((${shape.join(', ')},), "${dtype}", np.memmap(${path}, mode="r"), ${offset}, (${strides.join(', ')},))`.replace(
      /(, \d+),\)/g,
      '$1)',
    );
  const [shape, strides] =
    spec.channels > 1
      ? [
          [frames, spec.channels],
          [stride, size],
        ]
      : [[frames], [stride]];
  const positions = [
    ...reorder(
      Uint8Array.from({ length: size }, (_, i) => i),
      order,
    ),
  ];
  const bigEndian = `${mapped([...shape, size], 'u1', [...strides, 1])}[..., [${positions.join(', ')}]]`;
  const fixed = /^U?Q\d+\.(\d+)$/.exec(name);

  let line: string;
  if (NATIVE.test(name) && (order === 'little' || order === 'big')) {
    const dtype = nativeType(array, order === 'little');
    const read = `np.fromfile(${path}, dtype="${dtype}", count=${frames * spec.channels}, offset=${offset})`;
    line =
      stride > payload
        ? mapped(shape, dtype, strides)
        : read + (spec.channels > 1 ? `.reshape(-1, ${spec.channels})` : '');
  } else if (NATIVE.test(name)) {
    line = `${bigEndian}.copy().view("${nativeType(array, false)}")[..., 0]`;
  } else if ((fixed || /^([ui]\d+|bf16|f8e5m2)$/.test(name)) && size <= 6) {
    const whole = `(${bigEndian} @ 256 ** np.arange(${size - 1}, -1, -1, dtype="i8"))`;
    const signed = /^[iQ]/.test(name) ? `(${whole} << ${64 - 8 * size} >> ${64 - 8 * size})` : whole;
    const float = {
      bf16: `(${whole} << 16).astype("u4").view("f4")`,
      f8e5m2: `(${whole} << 8).astype("u2").view("f2")`,
    }[name];
    line = float ?? (fixed ? `${signed} / 2**${fixed[1]}` : signed);
  } else {
    throw new InputError(`NumPy cannot read ${name} by itself. Download the array as .npy or CSV.`);
  }
  return scale
    ? `(${fixed ? line : `${line}.astype("f8")`} * ${scale.times} + ${scale.plus}) / ${scale.over}`
    : line;
}
