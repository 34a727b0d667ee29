import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import '../../../test/host';
import { editedTrees, fewBytes, flatSegments } from '../../../test/edited';
import { bytesOf } from '../../../test/trees';
import { DEFAULT_QUERY } from '../analysis/search/query';
import { literal, repeat } from '../document/piece';
import { concatAll, lengthOf, slice, splice } from '../document/tree';
import { encodeText } from '../values/encodings';
import { fromHex, toHex } from '../values/hex';
import { ORDERS } from '../values/order';
import { valueType } from '../values/types';
import { checkQuery, checkReplacement, matchFrom, matchRows, replace, search } from './search-jobs';

async function find(tree, given, base = 0n) {
  const [sought, cells] = [{ query: { ...DEFAULT_QUERY, ...given }, base }, []];
  const isCut = await search(
    tree,
    sought,
    { start: 0, end: lengthOf(tree) },
    (more) => cells.push(...more),
    () => {},
  );
  const count = cells.reduce((sum, cell) => sum + cell.count, 0);
  return {
    sought,
    cells,
    count,
    isCut,
    rows: (start = 0, end = count) => matchRows(tree, sought, cells, { start, end }),
  };
}

const places = async (...args) => (await find(...args)).rows().map(({ start, end }) => [start, end]);
const ofText = (text) => literal(Buffer.from(text, 'latin1'));

/** The naive twin: tries every offset of every segment. */
function naive(tree, lengthAt, { align = 1, base = 0, overlaps = false } = {}) {
  return flatSegments(tree).flatMap(([start, bytes]) => {
    const found = [];
    for (let at = 0; at < bytes.length; ) {
      const length = (base + start + at) % align ? 0 : lengthAt(bytes, at);
      if (length) found.push([start + at, start + at + length]);
      at += overlaps ? 1 : length || 1;
    }
    return found;
  });
}

const nibbles = fc
  .array(fc.constantFrom('00', '41', '61', '4?', '?1', '??', 'FF', '14'), { minLength: 1, maxLength: 3 })
  .filter((all) => all.some((each) => each !== '??'));
const hexAt = (pattern) => {
  const digits = [...pattern.join('')].map((digit) => parseInt(digit, 16));
  return (bytes, at) =>
    at + pattern.length <= bytes.length &&
    digits.every(
      (digit, i) =>
        Number.isNaN(digit) || digit === (i % 2 ? bytes[at + (i >> 1)] & 15 : bytes[at + (i >> 1)] >> 4),
    )
      ? pattern.length
      : 0;
};

describe('against a naive twin, on edited documents', () => {
  test('hex with wildcards, at any alignment', () =>
    fc.assert(
      fc.asyncProperty(
        editedTrees(),
        nibbles,
        fc.constantFrom(1, 1, 2, 3),
        fc.nat(5),
        async (tree, pattern, align, base) => {
          expect(await places(tree, { text: pattern.join(' '), align }, BigInt(base))).toEqual(
            naive(tree, hexAt(pattern), { align, base }),
          );
        },
      ),
      { numRuns: 120 },
    ));

  test('text, with and without case', () =>
    fc.assert(
      fc.asyncProperty(
        editedTrees({ large: false }),
        fc.stringMatching(/^[aAB]{1,2}$/),
        fc.constantFrom('ASCII', 'UTF-16LE', 'UTF-16BE'),
        fc.boolean(),
        async (tree, text, encoding, matchCase) => {
          const folded = (bytes) =>
            matchCase
              ? Buffer.from(bytes).toString('latin1')
              : Buffer.from(bytes).toString('latin1').toLowerCase();
          const wanted = encodeText(text, encoding);
          const lengthAt = (bytes, at) =>
            folded(bytes.subarray(at, at + wanted.length)) === folded(wanted) ? wanted.length : 0;
          expect(await places(tree, { kind: 'Text', text, encoding, matchCase })).toEqual(
            naive(tree, lengthAt),
          );
        },
      ),
    ));

  test('expressions', () =>
    fc.assert(
      fc.asyncProperty(
        editedTrees(),
        fc.constantFrom(
          'A+',
          '\\xff[^\\x00\\x2e]{1,3}',
          '(?<=a)\\x00*',
          '^[Aa]|B$',
          '[\\x42-\\xff]+?A',
          '\\.A',
        ),
        async (tree, text) => {
          const expected = flatSegments(tree).flatMap(([start, bytes]) =>
            [...bytes.toString('latin1').matchAll(new RegExp(text, 'gs'))]
              .filter(([match]) => match)
              .map(({ 0: match, index }) => [start + index, start + index + match.length]),
          );
          expect(await places(tree, { kind: 'Regex', text, matchCase: true })).toEqual(expected);
        },
      ),
    ));

  test('ranges of numbers, in one order or all', () =>
    fc.assert(
      fc.asyncProperty(
        editedTrees({ large: false }),
        fc.constantFrom('i8', 'u16', 'i16', 'i24', 'i32', 'u64', 'f16', 'f32', 'f64', 'Q8.8'),
        fewBytes(8, 8),
        fewBytes(8, 8),
        fc.constantFrom('any', 'little', 'big'),
        async (tree, name, one, other, order) => {
          const type = valueType(name);
          const [low, high] = [one, other]
            .map((bytes) => type.read(bytes, 'big'))
            .sort((a, b) => (a.number < b.number ? -1 : 1));
          fc.pre(low.number <= high.number);
          const orders =
            order === 'any' ? ORDERS.filter((each) => type.size % 2 === 0 || !/[A-D]/.test(each)) : [order];
          const lengthAt = (bytes, at) =>
            at + type.size <= bytes.length &&
            orders.some(
              (each) =>
                type.numberAt(bytes, at, each) >= low.number && type.numberAt(bytes, at, each) <= high.number,
            )
              ? type.size
              : 0;
          expect(
            await places(tree, { kind: 'Number', type: name, order, text: `${low.text}..${high.text}` }),
          ).toEqual(naive(tree, lengthAt, { overlaps: true }));
        },
      ),
      { numRuns: 400 },
    ));

  test('the next and the previous match', () =>
    fc.assert(
      fc.asyncProperty(editedTrees({ large: false }), nibbles, fc.nat(80), async (tree, pattern, offset) => {
        const [{ sought, cells }, all] = [
          await find(tree, { text: pattern.join('') }),
          naive(tree, hexAt(pattern)),
        ];
        expect(matchFrom(tree, sought, cells, offset, 1)?.start).toBe(
          all.find(([start]) => start >= offset)?.[0],
        );
        expect(matchFrom(tree, sought, cells, offset, -1)?.start).toBe(
          all.findLast(([start]) => start < offset)?.[0],
        );
      }),
    ));

  test('replacing all, with any length', () =>
    fc.assert(
      fc.asyncProperty(editedTrees(), nibbles, fewBytes(4), async (tree, pattern, bytes) => {
        const expected = naive(tree, hexAt(pattern)).reduceRight(
          (done, [start, end]) => splice(done, start, end, literal(bytes)),
          tree,
        );
        expect(
          Buffer.from((await replaced(tree, { text: pattern.join('') }, toHex(bytes))).bytes).equals(
            bytesOf(expected),
          ),
        ).toBe(true);
      }),
      { numRuns: 60 },
    ));
});

async function replaced(tree, query, text, more = {}) {
  const { sought, cells, isCut } = await find(tree, query);
  const replacing = { cells, isCut, start: 0, anchors: [], ...more };
  const outcome = await replace(tree, sought, text, replacing, ['', '']);
  if (outcome.choices) return outcome;
  const { runs, bytes, count, assumed } = outcome;
  const output = literal(bytes instanceof Blob ? new Uint8Array(await bytes.arrayBuffer()) : bytes);
  let at = lengthOf(output);
  const result = runs.reduceRight((done, { start, end, length }) => {
    at -= length;
    return splice(done, start, end, slice(output, at, at + length));
  }, tree);
  return { bytes: bytesOf(result), runs, count, assumed };
}

test('millions of matches take a few cells, and any of them can be listed', async () => {
  const { count, cells, rows } = await find(repeat(ofText('ab.'), 9_000_000), { kind: 'Text', text: 'AB' });
  expect([count, cells.length]).toEqual([3_000_000, 35]);
  expect(rows(2_999_998).map(({ start, text }) => [start, text])).toEqual([
    [8_999_994, 'ab'],
    [8_999_997, 'ab'],
  ]);
});

test('many replacements are joined into few runs, none of which spans an anchor', async () => {
  const text = `${'ab...'.repeat(100_000)}${'.'.repeat(600_000)}ab`;
  const { bytes, runs, count } = await replaced(ofText(text), { kind: 'Text', text: 'ab' }, 'xyz', {
    anchors: [1003, 262_143],
  });
  expect(Buffer.from(bytes).toString() === text.replaceAll('ab', 'xyz')).toBe(true);
  expect([count, runs.map(({ start }) => start)]).toEqual([100_001, [0, 1005, 262_145, 1_100_000]]);
});

test.each([
  [{ text: '41 ?? 43' }, '?? 0? 00 00', 'AbC.A.C', 'A\x02\0\0.A\x0e\0\0'],
  [{ kind: 'Regex', text: '(\\d)=(\\xe9+)' }, '$2\\x00$1$$[$&]', 'a1=éé', 'aéé\x001$[1=éé]'],
  [{ kind: 'Regex', text: '(a)(?<last>b)' }, '\\2\\1$<last>\\g<last>\\g<1>0\\g<0>', 'ab', 'babba0ab'],
  [{ kind: 'Regex', text: '(a)|(b)' }, '\\\\1\\$1\\0\\101\\01$10\\2', 'a', '\\1$1\0A\x01a0'],
  [{ kind: 'Regex', text: '(.)'.repeat(12) }, '$12\\11$13', 'abcdefghijkl', 'lka3'],
  [{ kind: 'Number', type: 'u16', text: '0x4141' }, '0', 'AAA', '\0\0A'],
])('replacing %o with %s', async (query, text, before, after) => {
  expect(Buffer.from((await replaced(ofText(before), query, text)).bytes).toString('latin1')).toBe(after);
});

test('one match alone is replaced', async () => {
  expect(
    Buffer.from((await replaced(ofText('a.a.a'), { text: '61' }, '', { only: 1 })).bytes).toString(),
  ).toBe('a..a');
});

test.each([
  ['f32', '3.14 +- 0.01', ['3.1415927', '3.135'], ['3.12', '-3.14']],
  ['f32', '0', ['0', '-0'], ['1e-45']],
  ['u8', '2 ± 5', ['0', '7'], ['8', '255']],
  ['i64', '-9007199254740993 +- 1', ['-9007199254740994'], ['-9007199254740995']],
  ['Q8.8', '1.5 +- 0.25', ['1.25', '1.75'], ['1.76']],
  ['bcd16', '99 to 101', ['100'], ['102']],
  ['IPv4', '10.0.0.1', ['10.0.0.1'], ['10.0.0.2']],
])('%s %s', async (type, text, within, without) => {
  const tree = concatAll(
    [...within, ...without].map((value) => literal(valueType(type).write(value, 'little'))),
  );
  const { rows } = await find(tree, {
    kind: 'Number',
    type,
    text,
    order: 'little',
    align: valueType(type).size,
  });
  expect(rows().map((row) => row.text)).toEqual(within);
});

test('case is ignored beyond ASCII in text, and not among the high bytes of an expression', async () => {
  expect(await places(literal(Buffer.from('ÉTÉ été')), { kind: 'Text', text: 'été' })).toEqual([
    [0, 5],
    [6, 11],
  ]);
  expect(await places(literal(fromHex('C0E0A020')), { kind: 'Regex', text: '\\xe0|\\s' })).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

test.each([
  { text: '61 61' },
  { kind: 'Text', text: 'a' },
  { kind: 'Number', type: 'u16', text: '0x6161' },
  { kind: 'Regex', text: 'a{1,4}' },
])('a match of bounded length is never said to be cut: %o', async (query) =>
  expect((await find(repeat(ofText('a'), 600_000), query)).isCut).toBe(false),
);

test('a match too long for an expression is said to be cut', async () => {
  expect((await find(repeat(ofText('a'), 1 << 20), { kind: 'Regex', text: 'a+' })).isCut).toBe(true);
});

describe('an expression on more than one window', () => {
  const MIB = 1 << 20;
  const padded = (head, tail, length = MIB) =>
    concatAll([ofText(head), repeat(ofText('\xff'), length), ofText(tail)]);
  const regex = (text) => ({ kind: 'Regex', text, matchCase: true });

  test.each([
    '\\xff+$',
    '(\\xff{4,})$',
    '\\xff+(?![\\xffT])',
    '\\xff+(?=$)',
    'D\\xff+\\B(?!\\xff)',
    'D(?!.*TAIL)',
    'T(?<=^\\xff*T)',
    'T(?<!D\\xff*T)',
    'T(?<=\\B(?<!\\xff)\\xff+T)',
  ])('%s takes no window’s end for the data’s', async (text) => {
    expect(await places(padded('HEAD', 'TAIL'), regex(text))).toEqual([]);
  });

  test('a word does not end with its window', async () => {
    expect(await places(concatAll([repeat(ofText('a'), MIB), ofText('b')]), regex('a+\\b'))).toEqual([]);
  });

  test.each([
    ['\\xff+$', [[MIB + 8, MIB + 11]]],
    ['^.', [[0, 1]]],
    ['.$', [[MIB + 10, MIB + 11]]],
    [
      '\\b\\w+\\b',
      [
        [0, 4],
        [MIB + 4, MIB + 8],
      ],
    ],
    ['T.*?L(?!x)', [[MIB + 4, MIB + 8]]],
    ['(\\xff)\\1+', [[MIB + 8, MIB + 11]]],
  ])('%s is found whole, and not said to be cut', async (text, expected) => {
    const tree = concatAll([ofText('HEAD'), repeat(ofText('\0'), MIB), ofText('TAIL\xff\xff\xff')]);
    expect(await places(tree, regex(text))).toEqual(expected);
    expect((await find(tree, regex(text))).isCut).toBe(false);
  });

  test.each(['\\xff+', '\\xff+$', 'D\\xff+$|H', '(\\xff{7})\\1+', 'H.*\\xff'])(
    'what %s cuts is not replaced',
    async (text) => {
      await expect(replaced(padded('HEAD', ''), regex(text), '')).rejects.toThrow(/limit of 64 KiB/);
    },
  );

  test('a match that lost its start is not replaced, even alone', async () => {
    await expect(replaced(padded('HEAD', 'TAIL'), regex('\\xff+T'), '', { only: 0 })).rejects.toThrow(
      /64 KiB/,
    );
  });

  test('a match that is missed is said to be', async () => {
    expect(await find(padded('HEAD', 'TAIL'), regex('HEAD.*TAIL'))).toMatchObject({ count: 0, isCut: true });
  });

  test('padding that one window holds is trimmed', async () => {
    const { bytes } = await replaced(padded('H\xffD', '', 200_000), regex('\\xff+$'), '');
    expect(toHex(bytes)).toBe('48FF44');
  });
});

test('strings of every kind, with a least length and a filter', async () => {
  const parts = [
    ['\x01plain text\0\x01', 'ASCII'],
    ['Grüße\x01\0', 'UTF-8'],
    ['little\0', 'UTF-16LE'],
    ['\x01\x01\x01\x01', 'ASCII'],
    ['Привет\x01', 'UTF-16BE'],
    ['abc\x01', 'ASCII'],
  ];
  const tree = concatAll([
    repeat(literal(Uint8Array.of(1)), (1 << 18) - 65_540),
    ...parts.map(([text, name]) => literal(encodeText(text, name))),
  ]);
  const listed = async (more) =>
    (await find(tree, { kind: 'Strings', ...more })).rows().map(({ text, tag }) => `${tag} ${text}`);
  expect(await listed({})).toEqual(['ASCII plain text', 'UTF-8 Grüße', 'UTF-16LE little', 'UTF-16BE Привет']);
  expect(await listed({ least: 7 })).toEqual(['ASCII plain text']);
  expect(await listed({ text: 'ПРИ' })).toEqual(['UTF-16BE Привет']);
  expect(await listed({ strings: 'ASCII', least: 3, text: 'a' })).toEqual(['ASCII plain text', 'ASCII abc']);
});

test.each(['UTF-16LE', 'UTF-16BE'])('%s of two alphabets is read in its own order', async (name) => {
  for (const text of ['Big Привет', 'Привет Big', 'Big Ελλάδα', 'bigПривет'])
    for (const before of ['', '\0', '\0\0', '\x01', '\x01x', '\x01\x01x'])
      for (const after of ['', '\0\0', '\0\x80', '\xff\xff', '\x04\xff']) {
        const tree = concatAll([ofText(before), literal(encodeText(text, name)), ofText(after)]);
        const rows = (await find(tree, { kind: 'Strings' })).rows().map((row) => `${row.tag} ${row.text}`);
        expect(rows, JSON.stringify([before, after])).toEqual([`${name} ${text}`]);
      }
});

test.each([
  [{ text: 'DE AG' }, 4, /“G” is not a hex digit/],
  [{ text: '0xDE 0xA' }, 7, /two digits/],
  [{ kind: 'Regex', text: 'ab(c' }, 4, /Unterminated group/],
  [{ kind: 'Regex', text: 'a|*' }, 2, /Nothing to repeat/],
  [{ kind: 'Regex', text: 'aé' }, 1, /not one byte/],
  [{ kind: 'Regex', text: '\\Aa' }, 0, /not an escape/],
  [{ kind: 'Regex', text: 'a\\x1' }, 1, /two hex digits/],
  [{ kind: 'Text', text: 'a€', encoding: 'ASCII' }, 1, /ASCII has no/],
  [{ kind: 'Number', type: 'u8', text: '1..256' }, 3, /0 to 255/],
  [{ kind: 'Number', type: 'i8', text: '5..-5' }, 0, /lower end/],
])('a bad pattern is marked: %o', (query, at, message) => {
  expect(checkQuery({ ...DEFAULT_QUERY, ...query })).toMatchObject({
    at,
    message: expect.stringMatching(message),
  });
});

test.each([
  ['x$2', 1, 2, /no group 2/],
  ['xy\\2', 2, 2, /no group 2/],
  ['\\12', 0, 3, /no group 12/],
  ['x\\g<2>', 1, 5, /no group 2/],
  ['x$<b>', 1, 4, /no group named “b”/],
  ['x\\g<b>', 1, 5, /no group named “b”/],
  ['x$<a', 1, 3, /must end with “>”/],
])('the replacement %s is refused at its place', (text, at, length, message) => {
  expect(checkReplacement({ ...DEFAULT_QUERY, kind: 'Regex', text: '(?<a>a)' }, text)).toEqual({
    at,
    length,
    message: expect.stringMatching(message),
  });
});

describe('with Match case off', () => {
  const matched = async (text, data) =>
    (await places(ofText(data), { kind: 'Regex', text })).map((place) => data.slice(...place)).join(' ');

  test.each([
    ['\\x41', 'aA', 'A'],
    ['\\u0061|\\102', 'aAbB', 'a B'],
    ['\\x41b', 'ab Ab AB aB', 'Ab AB'],
    ['[\\x41-\\x5a]+', 'abCDef', 'CD'],
    ['[^\\x41-\\x5a]+', 'abCDef', 'ab ef'],
    ['[^b\\x41]+', 'aAbBc', 'a c'],
    ['[a-]+', 'A-aB', 'A-a'],
    ['(.)\\1', 'aA', 'aA'],
    ['([\\x00-\\xff])\\1b', 'aAB', 'aAB'],
    ['(\\x41)\\1b', 'AaB AAB', 'AAB'],
  ])('%s in %s matches %s', async (text, data, expected) => {
    expect(await matched(text, data)).toBe(expected);
  });

  test('a class holds its numbered bytes as they are, and its letters in both cases', () => {
    const every = String.fromCharCode(...Array(256).keys());
    const letter = fc.constantFrom(...'0@AKZ_`akz{').map((char) => char.charCodeAt(0));
    const range = (end, write, flags) =>
      fc.tuple(end, end).map((ends) => ({
        text: ends
          .sort((a, b) => a - b)
          .map(write)
          .join('-'),
        flags,
      }));
    const member = fc.oneof(
      range(letter, (code) => String.fromCharCode(code), 'i'),
      range(fc.oneof(letter, fc.nat(255)), (code) => `\\x${toHex(Uint8Array.of(code))}`, ''),
    );
    return fc.assert(
      fc.asyncProperty(fc.array(member, { maxLength: 3 }), fc.boolean(), async (members, isNegated) => {
        const text = `[${isNegated ? '^' : ''}${members.map((each) => each.text).join('')}]`;
        const holds = (char) => members.some((each) => new RegExp(`[${each.text}]`, each.flags).test(char));
        expect(await matched(text, every)).toBe(
          [...every].filter((char) => holds(char) !== isNegated).join(' '),
        );
      }),
    );
  });

  test('a reference that could not ignore case is refused', () => {
    const query = { ...DEFAULT_QUERY, kind: 'Regex', text: '\\x41(.)\\1' };
    expect(checkQuery(query)).toMatchObject({ at: 7, message: expect.stringMatching(/case-sensitive/) });
    expect(checkQuery({ ...query, matchCase: true })).toBeUndefined();
  });
});

describe('replacing numbers', () => {
  const words = (values, order = 'little', type = 'u32') =>
    concatAll(values.map((value) => literal(valueType(type).write(String(value), order))));
  const number = (text, more = {}) => ({ kind: 'Number', text, ...more });
  const hexOf = (tree) => toHex(bytesOf(tree));
  const VALUES = [7, 0, 1, 0, 5, 0, 1, 9];

  test.each([
    ['1', 'little', 'any', [7, 0, 1000, 0, 5, 0, 1000, 9]],
    ['1', 'big', 'any', [7, 0, 1000, 0, 5, 0, 1000, 9]],
    ['1..5', 'big', 'any', [7, 0, 1000, 0, 1000, 0, 1000, 9]],
    ['0..1', 'little', 'any', [7, 1000, 1000, 1000, 5, 1000, 1000, 9]],
    ['0', 'little', 'little', [7, 1000, 1, 1000, 5, 1000, 1, 9]],
  ])('%s among %s values, sought in %s order, has a plain reading', async (text, order, sought, expected) => {
    const { bytes, assumed } = await replaced(words(VALUES, order), number(text, { order: sought }), '1000');
    expect(toHex(bytes)).toBe(hexOf(words(expected, order)));
    expect(assumed).toBe(`${order}-endian u32 at multiples of 4`);
  });

  test('0 needs an order only if its replacement has one', async () => {
    const { choices } = await replaced(words(VALUES), number('0'), '1000');
    expect(choices.map(({ reading }) => reading)).toEqual(ORDERS.map((order) => ({ order, phase: 0 })));
    expect((await replaced(words(VALUES), number('0'), '0xFFFFFFFF')).count).toBe(3);
  });

  test.each([
    ['AB.BA', { type: 'u16' }, '0x4142', '0x3132', /differ in byte order/, ['AB.21', '12.BA', '12.21']],
    ['AB.AB', { type: 'u16', order: 'big' }, '0x4142', '0x3132', /not at multiples of 2/, ['12.AB', '12.12']],
    ['.AAAAA.', { order: 'big' }, '0x41414141', '0x31313131', /overlap/, ['.1111A.', '.A1111.']],
  ])('%s is left alone until a reading is chosen', async (data, more, text, to, why, expected) => {
    const query = number(text, more);
    const { reason, choices } = await replaced(ofText(data), query, to);
    expect(reason).toMatch(why);
    const results = [];
    for (const { reading } of choices)
      results.push(Buffer.from((await replaced(ofText(data), query, to, { reading })).bytes).toString());
    expect(results.sort()).toEqual(expected.sort());
  });

  test('alignment is not assumed in a range that starts out of step', async () => {
    const tree = concatAll([ofText('\xff'), words([0, 0, 1, 0], 'big')]);
    const { choices } = await replaced(tree, number('1'), '2', { start: 1 });
    expect(choices.map(({ reading }) => reading)).toContainEqual({ order: 'big', phase: 1 });
  });

  test('a lone unaligned match is replaced, and said to be unaligned', async () => {
    const { bytes, assumed } = await replaced(ofText('.AB.'), number('0x4142', { type: 'u16' }), '0x3132');
    expect([Buffer.from(bytes).toString(), assumed]).toEqual(['.12.', 'unaligned big-endian u16']);
  });

  test('one match is replaced at once only if it is no chance view of its neighbours', async () => {
    expect((await replaced(words(VALUES), number('1'), '1000', { only: 0 })).reason).toMatch(
      /overlaps another/,
    );
    const { bytes } = await replaced(words(VALUES), number('1'), '1000', { only: 3 });
    expect(toHex(bytes)).toBe(hexOf(words([7, 0, 1000, 0, 5, 0, 1, 9])));
  });

  test('in an array of small values, the right result is given or else offered', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(0, 0, 1, 2, 9), { minLength: 1 }),
        fc.constantFrom('little', 'big'),
        fc.constantFrom('u16', 'u32', 'i64'),
        fc.nat(2),
        fc.nat(1),
        async (values, order, type, low, width) => {
          const isSought = (value) => value >= low && value <= low + width;
          fc.pre(values.some(isSought));
          const tree = words(values, order, type);
          const query = number(`${low}..${low + width}`, { type });
          let outcome = await replaced(tree, query, '1000');
          if (outcome.choices) {
            const reading = { order, phase: 0 };
            expect(outcome.choices.map((choice) => choice.reading)).toContainEqual(reading);
            outcome = await replaced(tree, query, '1000', { reading });
          }
          const expected = values.map((value) => (isSought(value) ? 1000 : value));
          expect(toHex(outcome.bytes)).toBe(hexOf(words(expected, order, type)));
        },
      ),
      { numRuns: 500 },
    ));
});

test.each([
  ['Shift-JIS', 'アA', 'A', 'アZ'],
  ['GBK', '丄A丄', 'A', '丄Z丄'],
  ['UTF-16LE', '愀一 a', 'a', '愀一 Z'],
])('replacing all in %s asks before it splits a character', async (encoding, text, sought, result) => {
  const tree = literal(encodeText(text, encoding).slice());
  const found = await find(tree, { kind: 'Text', text: sought, encoding, matchCase: true });
  const run = (reading) =>
    replace(tree, found.sought, 'Z', { cells: found.cells, start: 0, anchors: [], reading });
  const { choices } = await run();
  const { runs, bytes } = await run(choices[0].reading);
  expect(runs).toHaveLength(1);
  expect(toHex(bytesOf(splice(tree, runs[0].start, runs[0].end, literal(bytes))))).toBe(
    toHex(encodeText(result, encoding)),
  );
  expect((await run(choices[1].reading)).count).toBe(found.count);
});
