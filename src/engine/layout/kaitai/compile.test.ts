import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { jsonOf, overlayOn } from '../../../../test/layouts';
import { joinedText } from '../../../../test/writing';
import { bytesReader } from '../../document/reader';
import { toHex } from '../../values/hex';
import { attempt, placeOf } from '../../values/input-error';
import { compile } from '../compile';
import { toCsv } from '../csv';
import { fitOf } from '../fit';
import { toJson } from '../json';
import { marksOn } from '../marks';
import { overlay } from '../nodes';
import { pack } from '../pack';
import { rewritten, transformFor } from '../record-changes';
import { RowList } from '../rows';
import { languageOf } from '../source';
import { encodeLeaf } from '../write-back';
import { importsFor } from './imports';

const META = 'meta: { id: test, endian: le, encoding: UTF-8 }\n';
const on = (body, hex, options) => overlayOn(META + body, hex, options);
const read = (body, hex, options) => jsonOf(on(body, hex, options));
const computed = (expression) => read(`instances:\n  x:\n    value: ${JSON.stringify(expression)}`, '').x;

function verdict(root) {
  for (;;) {
    const fit = fitOf(root, undefined, () => []);
    if (!fit.isUnfinished)
      return fit.culprit ? `${fit.culprit.name} at ${fit.culprit.start}: ${fit.text}` : fit.text;
  }
}

test('a description is told from C and Python by its content', () => {
  const texts = [
    '# a; b {}\n\nmeta:\n  id: x',
    '---\nseq:\n',
    'met:\n  id: x',
    '{"meta": {"id": "x"}}',
    '#include <a.h>\nstruct a { int b: 3; };',
    '<4sH',
  ];
  expect(texts.map(languageOf)).toEqual(['kaitai', 'kaitai', 'kaitai', 'kaitai', 'c', 'python']);
});

test.each([
  ['-7 / 2', -4n],
  ['-7 % 3', 2n],
  ['7.0 / 2', 3.5],
  ['1 + 2 * 3 << 1', 14n],
  ['6 & 3 == 2', true],
  ['0xffff_ffff_ffff_ffff - 0b1', 18446744073709551614n],
  ['not 1 > 2 and true', true],
  ['~0o17', -16n],
  ['1 < 2 ? "a" + \'\\n\' : "b"', 'a\\n'],
  ['"\\u263b\\101\\t".length', 3n],
  ['"abcd".substring(1, 3).reverse', 'cb'],
  ['"-ff".to_i(16)', -255n],
  ['12.to_s + 1.9.to_i.to_s', '121'],
  ['[0x41, 0x42]', '4142'],
  ['[1, 300]', [1n, 300n]],
  ['[1, 2].as<u2[]>', [1n, 2n]],
  ['[0xe9].to_s("ISO-8859-1")', 'é'],
  ['[3, 1, 2].min + [3, 1, 2].last', 3n],
  ['[1, 2] < [1, 3]', true],
  ['f"a{1 + 1}{\'}\'}"', 'a2}'],
  ['sizeof<u4> + bitsizeof<b3>', 7n],
  ['true.to_i', 1n],
  ['(true ? 1 : 2.5) / 2', 0.5],
  ['[1] + [2]', { error: 'Bytes cannot be used as a number.' }],
])('%s', (expression, value) => expect(computed(expression)).toEqual(value));

test('fields, repeats, switches, enums, bits and instances', () => {
  const body = `
seq:
  - { id: magic, contents: [N, 0x00, "1"] }
  - { id: flag, type: b1 }
  - { id: wide, type: b11 }
  - { id: items, type: item(_index), repeat: until, repeat-until: _.kind == kind::end }
  - { id: absent, type: u1, if: not flag }
  - { id: rest, type: s1, repeat: eos }
instances:
  last: { pos: _io.size - 2, type: u2be }
  first_kind: { value: items.first.kind }
types:
  item:
    params: [{ id: n, type: u1 }]
    seq:
      - { id: kind, type: u1, enum: kind }
      - id: body
        size: 2 + n
        type: { switch-on: kind, cases: { "kind::name": name } }
  name:
    seq: [{ id: text, type: strz }]
enums:
  kind: { 1: name, 0xff: end }`;
  expect(read(body, '4e0031 8010 01 6100 ff 010203 feff')).toEqual({
    magic: '4e0031',
    flag: true,
    wide: 1n,
    items: [
      { kind: 'name', body: { text: 'a' } },
      { kind: 'end', body: '010203' },
    ],
    rest: [-2n, -1n],
    last: 0xfeffn,
    first_kind: 'name',
  });
});

test('a calculated byte order holds in the types within', () => {
  const body = `
seq: [{ id: mark, type: u1 }, { id: body, type: body }]
types:
  body:
    meta: { endian: { switch-on: _root.mark, cases: { 1: le, 2: be } } }
    seq: [{ id: inner, type: inner }]
    types: { inner: { seq: [{ id: x, type: u2 }] } }`;
  expect(['01', '02'].map((mark) => read(body, `${mark} 0100`).body.inner.x)).toEqual([1n, 256n]);
  expect(verdict(on(body, '03 0100'))).toMatch(/^body at 1: .*byte order is unknown/);
});

test('an instance that cannot be worked out says so in the JSON, and the rest is kept', () => {
  expect(read('seq: [{ id: a, type: u1 }]\ninstances: { b: { value: 1 / a } }', '00')).toEqual({
    a: 0n,
    b: { error: 'This divides by zero.' },
  });
});

test('an instance keeps the position that it saw first', () => {
  const body = `seq: [{ id: a, size: probes.last.ends }]
instances: { probes: { pos: 1, type: p, repeat: until, repeat-until: _.ends >= 3 } }
types: { p: { seq: [{ id: b, type: u1 }], instances: { ends: { value: _io.pos } } } }`;
  expect(read(body, '010203040506').a).toBe('010203');
});

test('each of thousands of elements can depend on the one before', () => {
  const body = `seq: [{ id: all, type: "sum(_index == 0 ? 0 : all[_index - 1].total)", repeat: until, repeat-until: _.total == 3000 }]
types: { sum: { params: [{ id: before }], seq: [{ id: n, type: u1 }], instances: { total: { value: before + n } } } }`;
  expect(read(body, '01'.repeat(3000)).all.at(-1).total).toBe(3000n);
});

test('fields that look ahead leave the far bytes their colours', () => {
  const body = `seq: [{ id: all, type: scan, repeat: eos }]
types:
  scan: { seq: [{ id: runs, type: run, repeat: expr, repeat-expr: 900 }] }
  run: { seq: [{ id: a, type: u1 }], instances: { next: { pos: _io.pos, size: 0 } } }`;
  expect(marksOn(on(body, '00'.repeat(18_000)), { start: 17_990, end: 18_000 })).toHaveLength(10);
});

describe('writing back', () => {
  const body = `
seq:
  - { id: high, type: b3 }
  - { id: low, type: b5, enum: low }
  - { id: hidden, size: 2, process: xor(0x55), type: pair }
  - { id: turned, size: 1, process: rol(1) }
  - { id: packed, size-eos: true, process: zlib, type: pair }
instances: { twice: { value: 2 * high } }
types: { pair: { seq: [{ id: a, type: u1 }, { id: b, type: u1 }] } }
enums: { low: { 9: nine } }`;
  const root = on(body, `e1 5457 81 ${deflateSync(Uint8Array.of(7, 8)).toString('hex')}`);

  test('gives the bytes that read as the new value', () => {
    expect(jsonOf(root)).toMatchObject({ hidden: { a: 1n, b: 2n }, turned: '03', packed: { a: 7n, b: 8n } });
    const written = [
      encodeLeaf(root.find('low'), 'nine'),
      encodeLeaf(root.find('hidden').find('b'), '0xff'),
      encodeLeaf(root.find('turned'), "b'\\x01'"),
    ];
    expect(written.map((bytes) => toHex(bytes))).toEqual(['E9', 'AA', '80']);
  });

  test.each([
    ['instances: { a: { pos: 0, type: strz } }', '414200', 'ABCD', /must keep its 3 bytes/],
    ['seq: [{ id: a, terminator: 0, process: xor(0x41) }]', '101100', '41 42', /byte that ends or pads it/],
    [
      'seq: [{ id: a, size: 2, pad-right: 0, process: xor(0x41) }]',
      '1011',
      '42 41',
      /byte that ends or pads it/,
    ],
    ['seq: [{ id: a, type: str, size: 4, terminator: 0x2c }]', '41422c00', 'X,Y', /terminator byte/],
    ['seq: [{ id: a, type: str, size: 4, pad-right: 0x20 }]', '41422020', 'X ', /padding byte/],
    [
      'seq: [{ id: a, type: t, terminator: 0 }]\ntypes: { t: { seq: [{ id: x, type: u1 }] } }',
      '0100',
      '0',
      /ends or pads a/,
    ],
    ['seq: [{ id: a, size: 4 }]', '00000000', 'text', /not whole bytes of hex/],
  ])('never moves or ends a field unasked: %s', (source, hex, text, message) => {
    const node = on(source, hex).child(0);
    expect(() => encodeLeaf(node.child?.(0) ?? node, text)).toThrow(message);
  });

  test('takes raw bytes as hex, as they are shown', () => {
    const own = on('seq: [{ id: a, size: 2 }]', '0aff');
    expect([new RowList(own, {}).rows(0, 1)[0].text, toHex(encodeLeaf(own.child(0), 'CAFE'))]).toEqual([
      '0A FF',
      'CAFE',
    ]);
  });

  test('is refused with the reason', () => {
    expect(() => encodeLeaf(root.find('twice'), '1')).toThrow(/computed/);
    expect(() => encodeLeaf(root.find('packed').find('a'), '1')).toThrow(/compressed/);
    expect(() => pack(compile({ text: META + body }), '1')).toThrow(/“high” has a bit integer/);
  });
});

describe('records', () => {
  const table = (each, hex) =>
    on(
      `seq: [{ id: all, type: r, repeat: eos, ${each} }]\ntypes: { r: { seq: [{ id: a, type: u2 }] } }`,
      hex,
    ).child(0);
  const csv = (records) => joinedText(toCsv(records, () => {}));
  const setTo5 = { kind: 'set', column: 0, text: '5', first: 0 };

  test('that are sized are that far apart', () => {
    const records = table('size: 3', '0100ff 0200ff');
    expect(csv(records)).toBe('a\r\n1\r\n2\r\n');
    expect(transformFor(records, { kind: 'swap', first: 0 })).toMatchObject({ period: 3, runs: [[0, 2, 1]] });
  });

  test('are not swapped past their own bytes, or in part', () => {
    const swap = (records) => [...rewritten(records, { kind: 'swap', first: 0 }, () => {})];
    expect(() => swap(table('size: 1', '0102'))).toThrow(/Needs 2 bytes/);
    const source =
      'seq: [{ id: all, type: r, size: 4, repeat: eos }]\ntypes: { r: { seq: [{ id: a, type: u2 }], instances: { i: { pos: 2, type: u2 } } } }';
    expect(() => swap(on(source, '01020304').child(0))).toThrow(/“i” is an instance/);
  });

  test('that are ciphered are read and set through the cipher', () => {
    const records = table('size: 2, process: "xor(_index + 1)"', '0001 0002');
    expect(csv(records)).toBe('a\r\n1\r\n2\r\n');
    expect(transformFor(records, setTo5)).toBeUndefined();
    expect(
      Array.from(
        rewritten(records, setTo5, () => {}),
        (bytes) => toHex(bytes),
      ),
    ).toEqual(['04010702']);
  });

  test('are found by the quick walk where a plain loop finds them', () => {
    const layout = compile({
      text: `${META}seq: [{ id: all, type: r, repeat: eos }]
types: { r: { seq: [{ id: t, type: u1 }, { id: n, type: u2be }, { id: body, size: n }, { id: pad, size: (4 - n) % 4 }] } }`,
    });
    fc.assert(
      fc.property(fc.array(fc.nat(9), { maxLength: 60, size: 'max' }), (sizes) => {
        const records = sizes.map((n) => [1, 0, n, ...Array(Math.ceil(n / 4) * 4).fill(9)]);
        const all = overlay(layout, bytesReader(Uint8Array.from(records.flat()))).child(0);
        expect(all.count).toBe(sizes.length);
        expect(sizes.map((_, i) => all.child(i).start)).toEqual(
          sizes.map((_, i) => records.slice(0, i).flat().length),
        );
      }),
    );
  });
});

describe('imports', () => {
  const library = new Map([
    ['a', 'meta:\n  id: a\n  imports: [/some/b]\nseq: [{ id: b, type: b }]'],
    [
      'b',
      'meta:\n  id: b\n  imports:\n    # A cycle.\n    - ../a\nseq: [{ id: n, type: u1 }]\ninstances: { own: { value: _root.n } }',
    ],
    ['bad', 'meta: { id: bad }\nseq:\n  - { id: x, type: u3 }'],
  ]);
  const importing = (name) => `meta:\n  id: top\n  imports:\n    - ${name}\nseq: [{ id: x, type: ${name} }]`;
  const sourceOf = (name) => ({ text: importing(name), imports: importsFor(importing(name), library) });

  test('are followed, and each file is its own root', () => {
    expect(Object.keys(sourceOf('a').imports)).toEqual(['a', 'b']);
    expect(jsonOf(overlayOn(importing('a'), '07', sourceOf('a')))).toEqual({ x: { b: { n: 7n, own: 7n } } });
  });

  test('are found whatever their names, and whatever the comments say', () => {
    const text = '# imports: old\nmeta:\n  imports:\n    - my-types # ours\n';
    expect(
      Object.keys(
        importsFor(
          text,
          new Map([
            ['my-types', ''],
            ['old', ''],
          ]),
        ),
      ),
    ).toEqual(['my-types']);
  });

  test('that are missing or wrong are named at the import', () => {
    const faults = ['gone', 'bad'].map((name) => attempt(() => compile(sourceOf(name))).fault);
    expect(faults[0].message).toMatch(/“gone.ksy” is missing/);
    expect(faults[1].message).toMatch(/In bad.ksy, line 3: type: There is no type named “u3”/);
    expect(faults.map(({ at }) => placeOf(importing('bad'), at).line)).toEqual([4, 4]);
  });
});

test('custom processes and opaque types are raw bytes, with the reason', () => {
  const text =
    'meta: { id: t, ks-opaque-types: true }\nseq: [{ id: a, size: 1, process: my.cipher(1) }, { id: b, type: other }]';
  const root = overlayOn(text, '010203');
  expect(jsonOf(root)).toEqual({ a: '01', b: '0203' });
  expect(new RowList(root, {}).rows(0, 2).map(({ note }) => note)).toEqual([
    expect.stringMatching(/“my.cipher” is custom code/),
    expect.stringMatching(/“other” is an opaque type/),
  ]);
});

test.each([
  ['seq:\n  - id: a\n    tpye: u1', 4, /^tpye: This key is not allowed/],
  ['seq:\n  - id: a\n    type: u16', 4, /^type: There is no type named “u16”. Numbers count bytes/],
  ['seq:\n  - id: a\n    size: lenn', 4, /^size: test has no field named “lenn”/],
  ['seq:\n  - id: a\n    size: (1 +', 4, /^size: A value is missing/],
  ['seq:\n  - id: a\n    size: _root.a.size + _root.b', 4, /^size: test has no field named “b”/],
  ['seq:\n  - id: a\n    size: 1\n    if: 1 && 1', 5, /^if: A value is missing before “&”/],
  ['seq:\n  - id: a\n    size: true ? 1 : 2', 4, /^size: .*colon in quotes/],
  ['seq:\n  - id: a\n    type: u1\n    repeat: expr', 5, /^repeat: This needs repeat-expr/],
  ['seq:\n  - id: a\n    type: u1\n    enum: gone', 5, /^enum: There is no enum/],
  ['seq:\n  - id: Big\n    type: u1', 3, /^id: “Big” cannot be a name/],
  ['seq:\n  - { id: a, type: u1 }\n  - { id: a, type: u1 }', 4, /^id: test already has/],
  ['seq:\n  - id: a', 3, /^id: This field needs a type/],
  ['seq:\n  - id: a\n    size: 1\n    size: 2', 5, /^size: This key appears twice/],
  ['seq:\n  id: a', 2, /^seq: This takes a list/],
  ['enums:\n  e:\n    one: 1', 4, /^one: An enum’s keys are integers/],
])('a mistake is marked at its line: %j', (body, line, message) => {
  const { fault } = attempt(() => compile({ text: META + body }));
  expect(fault.message).toMatch(message);
  expect(placeOf(META + body, fault.at).line).toBe(line);
});

describe('limits', () => {
  test('aliases and nesting', () => {
    const bomb = Array.from({ length: 30 }, (_, i) => `-a${i + 1}: &a${i + 1} [*a${i}, *a${i}, *a${i}]`).join(
      '\n',
    );
    expect(() => on(`-a0: &a0 x\n${bomb}`, '')).toThrow(/at most 200,000 values/);
    expect(() => on('-a: &a [*a]', '')).toThrow(/at most 100 deep/);
    expect(() => on(`-a: ${'['.repeat(20_000)}${']'.repeat(20_000)}`, '')).toThrow(/at most 100 deep/);
    expect(() => computed(`${'('.repeat(5000)}1${')'.repeat(5000)}`)).toThrow(/at most 100 deep/);
    expect(read('-u: &u { type: u1 }\nseq: [{ id: a, <<: *u }]', '07')).toEqual({ a: 7n });
  });

  test.each([
    [
      'cyclic offsets',
      'seq: [{ id: to, type: u1 }]\ninstances: { a: { pos: to, type: test }, b: { pos: to, type: test } }',
      '00',
      /the offsets loop/,
    ],
    [
      'instances that need each other',
      'instances: { a: { value: b }, b: { value: a } }',
      '',
      /depends on itself/,
    ],
    [
      'a huge count',
      'seq: [{ id: n, type: u4 }, { id: v, type: u4, repeat: expr, repeat-expr: n }]',
      'ffffffff 01000000 02',
      /^v\[1\] at 8: Needs 4 bytes/,
    ],
    [
      'a huge count of nothing',
      'seq: [{ id: n, type: u4 }, { id: v, size: n - n, repeat: expr, repeat-expr: n }]',
      'ffffffff',
      /take no bytes/,
    ],
    [
      'a zlib bomb',
      'seq: [{ id: z, size-eos: true, process: zlib }]',
      deflateSync(Buffer.alloc(40 << 20)).toString('hex'),
      /^z at 0: .*more than 32 MiB/,
    ],
    [
      'instances that branch',
      'seq: [{ id: a, type: n(40) }]\ntypes: { n: { params: [{ id: d }], instances: { v: { value: "d == 0 ? 1 : l.v + r.v" }, l: { pos: 0, type: n(d - 1), if: d > 0 }, r: { pos: 0, type: n(d - 1), if: d > 0 } } } }\ninstances: { w: { pos: a.v, size: 1 } }',
      '00',
      /more than 20,000 instances/,
    ],
    [
      'a failed check',
      'seq: [{ id: a, type: u1 }, { id: b, type: u1, valid: { max: a } }]',
      '0102',
      /^b at 1: Should be at most 1/,
    ],
  ])('%s', (_, body, hex, message) => {
    const root = on(body, hex);
    expect(verdict(root)).toMatch(message);
    const { value = '', fault } = attempt(() => [...toJson(root)].join(''));
    expect(Boolean(fault) || value.includes('"error"')).toBe(true);
  });

  test('a damaged description is refused as input, or runs', () => {
    const text = `${META}seq:\n  - id: n\n    type: u1\n    valid: { any-of: [1, 2] }\n  - id: a\n    type:\n      switch-on: n\n      cases: { 1: t(n), _: u2 }\n    repeat: eos\ntypes:\n  t:\n    params: [{ id: p }]\n    seq: [{ id: s, type: str, size: 'p.as<u1> * [1][0]' }]\n`;
    const edit = fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom('', ...':-[]{}()"\'*&!|>#.,_\n 0'));
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        const changed = edits.reduce(
          (all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut),
          text,
        );
        const { value, fault } = attempt(() => overlayOn(changed, '016162'));
        if (value) attempt(() => jsonOf(value));
        else expect(fault.message).toMatch(/\w/);
      }),
      { numRuns: 1500 },
    );
  });
});

test.each(['\r', '\r\n'])('lines may end in %j', (end) => {
  const text = `${META}seq:\n  # One field.\n  - id: a\n    type: u2\n`.replaceAll('\n', end);
  expect(jsonOf(overlayOn(text, '0102'))).toEqual({ a: 0x201n });
});
