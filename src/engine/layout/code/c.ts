// C: packed structs with every padding byte written out, and a reader that works in either byte order.
import { InputError } from '../../values/input-error';
import { valueType } from '../../values/types';
import { fixedCount, fixedSize } from '../fixed-size';
import { meaningOf } from '../leaf-node';
import type { DataType, Field, StructType } from '../model';
import { freeName, identifier, isReservedInC, isTypeInC } from './names';

const LOADERS = `static inline uint64_t load(const uint8_t *p, int size, int big) {
    uint64_t value = 0;
    for (int i = 0; i < size; i++) value = value << 8 | p[big ? i : size - 1 - i];
    return value;
}

static inline float load_float(const uint8_t *p, int big) {
    uint32_t bits = (uint32_t)load(p, 4, big);
    float value;
    memcpy(&value, &bits, 4);
    return value;
}

static inline double load_double(const uint8_t *p, int big) {
    uint64_t bits = load(p, 8, big);
    double value;
    memcpy(&value, &bits, 8);
    return value;
}`;

const indented = (lines: string[]): string[] => lines.map((line) => `    ${line}`);
const integerType = (bits: number, signed: boolean): string =>
  `${signed ? '' : 'u'}int${[8, 16, 32].find((each) => each >= bits) ?? 64}_t`;

/** A member's declaration, and the statements that fill it from the bytes at `at`. */
interface Piece {
  members: string[];
  reads: string[];
}

class CWriter {
  private readonly names = new Map<StructType, string>();
  readonly declarations: string[] = [];
  readonly notes = new Set<string>();
  private paddings = 0;

  private value(type: DataType, name: string, suffix: string, target: string, at: string): Piece {
    const size = fixedSize(type) ?? 0;
    const declared = (base: string, after = ''): string[] => [`${base} ${name}${suffix}${after};`];
    if (type.kind === 'struct')
      return {
        members: declared(`${this.structFor(type)}_t`),
        reads: [`read_${this.structFor(type)}(&${target}, ${at});`],
      };
    if (type.kind === 'array') {
      const [count, i] = [
        type.repeat.by === 'count' && fixedCount(type.repeat.count),
        `i${suffix.split('[').length}`,
      ];
      const { members, reads } = this.value(
        type.element,
        name,
        `${suffix}[${count}]`,
        `${target}[${i}]`,
        `${at} + ${i} * ${fixedSize(type.element)}`,
      );
      return { members, reads: [`for (size_t ${i} = 0; ${i} < ${count}; ${i}++)`, ...indented(reads)] };
    }
    if (meaningOf(type)?.as === 'scaled')
      this.notes.add(`${name} holds the stored number, not its scaled value.`);
    const big =
      'order' in type ? { big: 1, little: 0, CDAB: undefined, BADC: undefined }[type.order] : undefined;
    if (type.kind === 'bits' && size <= 8) {
      const base = integerType(type.width, type.signed);
      return {
        members: declared(base, ` : ${type.width}`),
        reads: [`${target} = (${base})(load(${at}, ${size}, ${big}) >> ${type.shift});`],
      };
    }
    if (type.kind === 'bits') {
      const [base, low, high] = [integerType(64, type.signed), `${at} + ${big}`, `(${at})[${big ? 0 : 8}]`];
      return {
        members: declared(base, ` : ${type.width}`),
        reads: [
          `${target} = (${base})(load(${low}, 8, ${big}) >> ${type.shift} | (uint64_t)${high} << ${64 - type.shift});`,
        ],
      };
    }
    if (type.kind === 'number' && big !== undefined && !type.spare && size <= 8) {
      if (/Q|bcd/.test(type.type))
        this.notes.add(`${name} holds the stored bits, not their value as ${type.type}.`);
      const float = { f32: 'float', f64: 'double' }[type.type];
      if (float) return { members: declared(float), reads: [`${target} = load_${float}(${at}, ${big});`] };
      const base = integerType(8 * size, /^[iQ]/.test(type.type));
      const isOdd = !Number.isInteger(Math.log2(size));
      const read = `(${base})load(${at}, ${size}, ${big});`;
      if (isOdd && suffix)
        return {
          members: declared(`struct __attribute__((packed)) { ${base} value : ${8 * size}; }`),
          reads: [`${target}.value = ${read}`],
        };
      if (!valueType(type.type).float)
        return { members: declared(base, isOdd ? ` : ${8 * size}` : ''), reads: [`${target} = ${read}`] };
    }
    const isChars = type.kind === 'bytes' && type.encoding === 'char' && !type.prefix;
    if (!isChars && (type.kind !== 'bytes' || type.encoding || type.prefix))
      this.notes.add(
        `${name} is raw bytes: C has no portable type for ${type.kind === 'number' ? `${type.type} ${type.order}` : 'such text'}.`,
      );
    return {
      members: declared(isChars ? 'char' : 'uint8_t', `[${size}]`),
      reads: [`memcpy(${target}, ${at}, ${size});`],
    };
  }

  private padding(from: number, to: number): string[] {
    const lead = Math.min(to - from, (8 - (from % 8)) % 8);
    const [bytes, tail] = [Math.floor((to - from - lead) / 8), (to - from - lead) % 8];
    return [
      lead && `uint8_t : ${lead};`,
      bytes && `uint8_t padding${this.paddings++}_[${bytes}];`,
      tail && `uint8_t : ${tail};`,
    ].flatMap((line) => line || []);
  }

  /** `taken` holds the names of a struct's members so far, with those of its anonymous parts. */
  private memberName(name: string, taken: Set<string>): string {
    const wanted = identifier(name);
    const free = freeName(isReservedInC(wanted) ? `${wanted}_` : wanted, (each) => taken.has(each));
    taken.add(free);
    if (free !== name) this.notes.add(`${name} is called ${free} here, since C cannot use that name.`);
    return free;
  }

  private body(struct: StructType, base: number, taken = new Set<string>()): Piece {
    const pieces: Piece[] = [];
    let [end, bit] = [0, 0];
    const nameOf = ({ name, type }: Field): string =>
      struct.tuple
        ? `f${type.kind === 'array' ? type.firstIndex : name.slice(1, -1)}`
        : this.memberName(name, taken);
    for (const field of struct.fields) {
      const { type } = field;
      if (field.at || type.kind === 'computed') {
        this.notes.add(`${field.name} is left out: it does not lie in the record.`);
        continue;
      }
      const [offset, size] = [field.offset ?? end, fixedSize(type) ?? 0];
      end = Math.max(end, offset + ((field.size && fixedCount(field.size)) ?? size));
      if (type.kind === 'padding') continue;
      if (field.size && fixedSize(type) === undefined)
        throw new InputError(`A C struct has one size, and that of ${field.name} depends on the data.`);
      const from =
        8 * offset +
        (type.kind !== 'bits' ? 0 : type.order === 'big' ? 8 * size - type.shift - type.width : type.shift);
      if (!struct.union) pieces.push({ members: this.padding(bit, from), reads: [] });
      bit = from + (type.kind === 'bits' ? type.width : 8 * size);
      if (field.inline && type.kind === 'struct') {
        const { members, reads } = this.body(type, base + offset, taken);
        pieces.push({
          members: [
            `${type.union ? 'union' : 'struct'} __attribute__((packed)) {`,
            ...indented(members),
            '};',
          ],
          reads,
        });
      } else {
        const name = nameOf(field);
        pieces.push(this.value(type, name, '', `out->${name}`, `p + ${base + offset}`));
      }
    }
    const size = 8 * (fixedSize(struct) ?? 0);
    const members = [
      ...pieces.flatMap((piece) => piece.members),
      ...this.padding(struct.union ? 0 : bit, size),
    ];
    if (struct.union)
      this.notes.add(
        'A union’s first member is read last, so it is right on any machine; the others are where the byte order is the data’s.',
      );
    return { members, reads: (struct.union ? pieces.reverse() : pieces).flatMap((piece) => piece.reads) };
  }

  structFor(struct: StructType): string {
    const known = this.names.get(struct);
    if (known) return known;
    const wanted = identifier(struct.name ?? (this.names.size ? 'part' : 'record')).replace(/_t$/, '');
    const taken = new Set(this.names.values());
    // The C library's own types start with two underscores, and are too many to list.
    const isLibraryName = (each: string): boolean =>
      isTypeInC(each) || (each === wanted && each.startsWith('__'));
    const name = freeName(wanted, (each) => taken.has(each) || isLibraryName(each));
    this.names.set(struct, name);
    const [{ members, reads }, size] = [this.body(struct, 0), fixedSize(struct)];
    this.declarations.push(
      [
        `typedef ${struct.union ? 'union' : 'struct'} __attribute__((packed)) {`,
        ...indented(members),
        `} ${name}_t;`,
        `_Static_assert(sizeof(${name}_t) == ${size}, "${name}_t must take ${size} bytes");`,
      ].join('\n'),
      [`static inline void read_${name}(${name}_t *out, const uint8_t *p) {`, ...indented(reads), '}'].join(
        '\n',
      ),
    );
    return name;
  }
}

export function cReader(root: StructType): { code: string; notes: string[] } {
  if (fixedSize(root) === undefined)
    throw new InputError(
      'A C struct has one size, and this layout’s depends on the data. The Python and TypeScript readers can read it.',
    );
  const writer = new CWriter();
  writer.structFor(root);
  const code = [
    '/* For GCC and clang. */\n#include <stddef.h>\n#include <stdint.h>\n#include <string.h>',
    LOADERS,
    ...writer.declarations,
  ].join('\n\n');
  return { code: `${code}\n`, notes: [...writer.notes] };
}
