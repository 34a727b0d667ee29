// Arrays in C and C++ source, as the compiler would store them. The code around them is left out.
import { ByteList } from '../../values/byte-list';
import { attempt, InputError, quote } from '../../values/input-error';
import { formatCount, plural } from '../../values/quantity';
import { type Marks, NO_MARKS } from '../marks';
import { type Candidate, MAX_TEXT, type Pasted, type Reader, type Reading } from '../reading';
import { wordsLabel } from '../words';
import { aliasesIn, type Declaration, declarationOf, type Element } from './c-declarations';
import { readInitializer } from './c-initializer';

export interface Style {
  little: boolean;
  /** The size to give an element. */
  sizeOf(element: Element): number;
  /** The name of the one array wanted. */
  only?: string;
  /** An array with fewer values than its length is filled with zeros, as the compiler does. */
  fills?: boolean;
}

/** No declaration is longer. */
const MAX_STATEMENT = 400;
const MAX_SINGLED_OUT = 3;
const MAX_WARNINGS = 5;

/** Gives each array with where its values start. Whoever reads them sets `next`, so that they are not scanned twice. */
function* arraysIn(text: string, head: string): Generator<Declaration & { start: number; next: number }> {
  const aliases = aliasesIn(head);
  const mark = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|#.*|"(?:\\.|[^"\\\n]){0,4000}"|'\\?.'|[;{}]/g;
  let statement = '';
  let from = 0;
  let before: Declaration | undefined;
  for (let found = mark.exec(text); found; found = mark.exec(text)) {
    const between = text.slice(Math.max(from, found.index - MAX_STATEMENT), found.index);
    statement = `${statement}${between}${found[0].startsWith('"') ? '""' : ' '}`.slice(-MAX_STATEMENT);
    const declaration =
      found[0] === '{' && /[\]>]/.test(statement) && declarationOf(statement, aliases, before);
    if (declaration) {
      const array = { ...declaration, start: mark.lastIndex, next: mark.lastIndex };
      yield array;
      mark.lastIndex = array.next;
      before = declaration;
    }
    if (found[0].length === 1 && found[0] !== '#') statement = '';
    from = mark.lastIndex;
  }
}

export function readArrays({ text, head, reached }: Pasted, style: Style, marks: Marks): Reading {
  const bytes = new ByteList();
  const names: string[] = [];
  const warnings = new Set<string>();
  const remarks = new Set<string>();
  let isDoubtful = false;
  let outside = '';
  let after = 0;
  const doubt = (warning: string): void => {
    warnings.add(warning);
    isDoubtful = true;
  };
  const passOver = (end?: number): void => {
    if (outside.length < MAX_TEXT / 256) outside += `${text.slice(after, end).slice(0, MAX_TEXT / 256)}\n`;
  };
  for (const array of arraysIn(text, head)) {
    const { name, element, length } = array;
    if (style.only && name !== style.only) continue;
    if (!element) {
      doubt(`The array ${quote(name)} was left out, since its elements are not of a plain number type.`);
      continue;
    }
    const size = style.sizeOf(element);
    const start = bytes.length;
    const target = { ...element, size, little: style.little, bytes, marks, reached };
    const { end, isClosed, isCut, directive } = readInitializer(text, array.start, target);
    const count = (bytes.length - start) / size;
    passOver(array.start);
    array.next = after = end;
    names.push(name);
    if (element.varies && element.varies !== 'double')
      remarks.add(`Assumed that ${element.varies} has ${8 * size} bits.`);
    if (directive) doubt(`${quote(name)} holds ${directive}, which was ignored: every value in it was read.`);
    if (isCut)
      warnings.add(
        `The program that printed this cut values off in ${quote(name)}, so the data is incomplete.`,
      );
    else if (!isClosed) warnings.add('The closing bracket is missing, so the list may be cut short.');
    else if (length && length > count && style.fills && start + length * size <= MAX_TEXT)
      bytes.append(new Uint8Array((length - count) * size));
    else if (length && length !== count)
      warnings.add(
        `The declaration of ${quote(name)} says ${plural(length, 'value')}, and the list has ${formatCount(count)}.`,
      );
  }
  passOver();
  if (!bytes.length) throw new InputError('The array has no values.', Math.max(0, after - 1));
  const code = outside.replace(/\/\/.*|\/\*[\s\S]*?(\*\/|$)|#.*/g, '');
  if (!style.only && !isDoubtful && /(\\x\w\w){2}|(\b(0x\w+|\d+)\s*,\s*){3}/.test(code))
    doubt('Values outside the arrays were left out.');
  // `xxd -i` gives the length in a variable.
  const stated =
    names.length === 1 ? new RegExp(`\\b${names[0]}_len\\s*=\\s*(\\d+)\\s*;`).exec(code)?.[1] : undefined;
  if (
    stated &&
    Number(stated) !== bytes.length &&
    !remarks.size &&
    !warnings.size &&
    /\bchar\b|8_t/.test(code)
  )
    doubt(
      `${names[0]}_len says ${plural(Number(stated), 'byte')}, and the array has ${formatCount(bytes.length)}.`,
    );
  if (names.length > 1) remarks.add(`Joined ${plural(names.length, 'array')}.`);
  return {
    bytes: bytes.view(),
    remarks: [...remarks],
    warnings: [...warnings].slice(0, MAX_WARNINGS),
    isDoubtful,
  };
}

/** The other size that a type has: `long` on Windows and on 32-bit targets, `int` and `double` on AVR. */
const OTHER_SIZES = { long: 4, int: 2, double: 4 };

export const cArrays: Reader = (pasted) => {
  const { head } = pasted;
  const arrays = [...arraysIn(head, head)].filter((array) => array.element);
  const elements = arrays.flatMap((array) => array.element ?? []);
  const [first] = elements;
  if (!first) return [];
  // Hex with no 0x and lists of strings are not C's numbers, whatever stands before them.
  const sample = { ...pasted, text: head.slice(0, head === pasted.text ? undefined : head.lastIndexOf(',')) };
  const { fault } = attempt(() => readArrays(sample, { little: true, sizeOf: () => 8 }, NO_MARKS));
  if (fault && /^([\da-f]{2}\b|["$&]|\w+h\b)/i.test(head.slice(fault.at))) return [];

  // Where there is PROGMEM, the processor has no 64-bit long.
  const isSmall = /\bPROGMEM\b/.test(head);
  const usual = ({ size, varies }: Element): number => (varies === 'long' && isSmall ? 4 : size);
  const other = (element: Element): number =>
    element.varies && usual(element) === element.size ? OTHER_SIZES[element.varies] : element.size;
  const candidate = (style: Style, likely: boolean, detail = ''): Candidate => {
    const own = arrays.flatMap(({ name, element }) =>
      element && (style.only ?? name) === name ? element : [],
    );
    const sizes = new Set(own.map(style.sizeOf));
    const [size = 1] = sizes;
    let words = size > 1 ? `, ${wordsLabel(size, style.little)}` : '';
    if (own.every((element) => element.isFloat)) words = words.replace('words', 'floats');
    if (sizes.size > 1) words = `, ${style.little ? 'little' : 'big'}-endian`;
    return { label: `C array${detail}${words}`, likely, read: (marks) => readArrays(pasted, style, marks) };
  };
  const isWide = elements.some(({ size }) => size > 1);
  const orders = isWide ? [true, false] : [true];
  const varied = elements.find(({ varies }) => varies);
  const singles = arrays.length > 1 ? arrays.slice(0, MAX_SINGLED_OUT) : [];
  const isMixed = new Set(elements.map(other)).size > 1;
  const otherDetail = varied && isMixed ? ` with a ${8 * other(varied)}-bit ${varied.varies}` : '';
  return [
    ...orders.map((little) => candidate({ little, sizeOf: usual }, true)),
    ...singles.map(({ name }) =>
      candidate({ little: true, sizeOf: usual, only: name }, true, ` ${name} alone`),
    ),
    ...(varied ? orders.map((little) => candidate({ little, sizeOf: other }, true, otherDetail)) : []),
    ...(isWide && !elements.some(({ isFloat }) => isFloat)
      ? [candidate({ little: true, sizeOf: () => 1 }, false, ', a byte for each value')]
      : []),
    candidate({ little: true, sizeOf: usual, fills: true }, false, ' filled with zeros'),
  ];
};
