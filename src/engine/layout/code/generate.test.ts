// Runs the generated readers, and compares their values with ours.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transformWithOxc } from 'vite';
import { afterAll, describe, expect, test } from 'vitest';
import { which } from '../../../../scripts/browser.js';
import { hasCases, readJsonCase } from '../../../../test/cases';
import { CONSTRUCTS } from '../../../../test/constructs';
import { jsonOf, overlayOn, parseExact } from '../../../../test/layouts';
import { numpy } from '../../../../test/programs';
import { cellOf, columnsOf } from '../columns';
import { compile } from '../compile';
import { meaningOf, rawValue } from '../leaf-node';
import { GENERATORS } from './generate';

const folder = mkdtempSync(join(tmpdir(), 'nybble-'));
afterAll(() => rmSync(folder, { recursive: true }));
const noise = Buffer.from(
  Array.from({ length: 200 }, (_, i) => ((i * 151 + 77) % 127) | (i % 3 ? 0 : 128)),
).toString('hex');

const FIXED = [
  ...['BHf?', '>i3Iq4s3pe', '<2cd', 'struct a { u8 x; u32 y; double z; };'].map((text) => ({
    text,
    hex: noise,
  })),
  {
    text: 'struct [[big]] b { i24 x; u40 v[2]; i8 lo : 3, : 2, hi : 3; }; struct a { struct b b[2]; __le16 y; char s[4]; u8 p : 3; u64 q : 63; } __packed;',
    hex: noise,
  },
  {
    text: 'enum e : u8 { A = 205, B }; struct a { enum e k[2]; bool b; i16 t [[scale(0.1, -40)]]; auto f = t / 2; u8 far @ 20; };',
    hex: noise,
  },
  {
    text: 'struct all { u8 read; }; struct all_2 { u8 r, v; }; struct size { u8 p, out; }; struct uint8 { u8 start; u16 toString; }; struct a { struct all all; struct all_2 b; struct size c; struct uint8 d; u8 constructor; };',
    hex: noise,
  },
  ...(hasCases
    ? readJsonCase('c-layouts.json')
        .filter((_, i) => i % 7 === 0)
        .map(({ source, target, hex }) => ({ text: source, target, hex }))
    : []),
];
const VARYING = [
  [
    'enum k : u8 { A, B }; struct m { k kind; switch (kind) { case A: i16 x, y; break; case B: u8 f : 3, g : 5; u64 z; break; default: break; } }; struct [[big]] a { m all[]; };',
    '00 00c8ff00 01 2b 8000000000000001 07',
  ],
  [
    'struct h { u8 n; }; struct a { h h; u16 v[(h.n - 8) / -3 + h.n % 2]; u8 e[until(_ == 0 || _ > 9.5)]; if (v.length == 3 && !e[1]) cstring s; char rest[]; };',
    '01 010002000300 0500 c3a900 e96100ff',
  ],
  [
    'struct n { u8 k; struct n kids[k]; }; struct a { char magic[2]; if (magic == "a\\"") n tree; char p[u16]; char32_t w[2]; char16_t z[]; };',
    '6122 020000 02006869 00f6010000000000 4100',
  ],
  [
    'struct b { u8 v[]; }; struct a { u8 n; b box [[size(n)]]; padding[n - 1]; u8 last; auto big = n > 1 ? 1.5 : 2.5; };',
    '02 0708 ff 09',
  ],
].map(([text, hex]) => ({ text, hex: hex.replaceAll(' ', '') }));

const codeOf = (language, { hex: _, ...source }) => GENERATORS[language](compile(source).root).code;
const ours = ({ text, hex, ...options }) => overlayOn(text, hex, options);

test.skipIf(!which('python3'))('Python', () => {
  const samples = [...FIXED, ...VARYING];
  const driver = `import json, math, sys
def plain(v):
    if isinstance(v, dict): return {k: plain(x) for k, x in v.items()}
    if isinstance(v, (list, tuple)): return [plain(x) for x in v]
    if isinstance(v, float) and not math.isfinite(v): return json.dumps(v)
    return v.hex() if isinstance(v, bytes) else v
for code, data in json.load(sys.stdin):
    scope = {}
    exec(code, scope)
    print(json.dumps([plain(scope["read"](b"?" + bytes.fromhex(data), 1)), plain(next(scope["read_all"](bytes.fromhex(data))))]))`;
  const lines = execFileSync('python3', ['-Wignore', '-c', driver], {
    input: JSON.stringify(samples.map((sample) => [codeOf('Python', sample), sample.hex])),
  })
    .toString()
    .split('\n');
  for (const [i, sample] of samples.entries())
    expect(parseExact(lines[i]), sample.text).toEqual(Array(2).fill(jsonOf(ours(sample))));
});

test('TypeScript, which also passes the compiler’s strict checks', async () => {
  const plain = (value) =>
    JSON.stringify(value, (_, each) =>
      each instanceof Uint8Array
        ? Buffer.from(each).toString('hex')
        : /bigint|number/.test(typeof each)
          ? String(each)
          : each,
    );
  const files = [];
  for (const sample of [...FIXED, ...VARYING]) {
    const code = codeOf('TypeScript', sample);
    files.push(join(folder, `reader${files.length}.ts`));
    writeFileSync(files.at(-1), code);
    const script = (await transformWithOxc(code, 'reader.ts')).code.replaceAll('export ', '');
    const { read, readAll } = new Function(`${script}; return { read, readAll };`)();
    const bytes = Uint8Array.from(Buffer.from(sample.hex, 'hex'));
    for (const values of [read(Uint8Array.of(0, ...bytes), 1), readAll(bytes).next().value])
      expect(plain(values), code).toBe(plain(jsonOf(ours(sample))));
  }
  for (const { text } of CONSTRUCTS) {
    files.push(join(folder, `reader${files.length}.ts`));
    writeFileSync(files.at(-1), codeOf('TypeScript', { text }));
  }
  const check = () =>
    execFileSync(
      process.execPath,
      [
        join(process.cwd(), 'node_modules/typescript/bin/tsc'),
        '--strict',
        '--noEmit',
        '--target',
        'es2022',
        ...files,
      ],
      { cwd: folder, stdio: 'inherit' },
    );
  expect(check).not.toThrow();
});

/** Each number in a record that `keep` accepts: its path in C or Python, and its stored value. */
function numbersIn(sample, keep) {
  const root = ours(sample);
  const nodes = columnsOf(root.type).filter(
    (column) =>
      column.offset !== undefined &&
      /number|bits/.test(column.type.kind) &&
      keep(column.type) &&
      !/other/.test(column.name),
  );
  return nodes.map((column) => {
    const [own] = column.paths[0].map((index) => root.type.fields[index]);
    const tuple = own.inline
      ? `f${own.type.firstIndex}[${column.paths[0][1]}]`
      : `f${column.name.slice(1, -1)}`;
    const value = rawValue(cellOf(root, column));
    return { path: root.type.tuple ? tuple : column.name, type: column.type, value };
  });
}

test.skipIf(!numpy)('NumPy', () => {
  const isNative = (type) =>
    type.kind === 'number' && !/24|40/.test(type.type) && meaningOf(type)?.as !== 'bool';
  const wanted = FIXED.map((sample) => numbersIn(sample, isNative));
  const driver = `import json, sys
for code, data, paths in json.load(sys.stdin):
    scope = {}
    exec(code, scope)
    record = scope["read_all"](bytes.fromhex(data))[0]
    print(json.dumps([eval("record" + path).item() for path in paths]))`;
  const input = JSON.stringify(
    FIXED.map((sample, i) => [
      codeOf('NumPy', sample),
      sample.hex,
      wanted[i].map(({ path }) => path.replace(/(?:^|\.)([a-z]\w*)/g, '["$1"]')),
    ]),
  );
  const lines = execFileSync(numpy, ['-Wignore', '-c', driver], { input }).toString().split('\n');
  for (const [i, numbers] of wanted.entries())
    expect(parseExact(lines[i]), FIXED[i].text).toEqual(numbers.map(({ value }) => value));
});

test.skipIf(!which('gcc'))('C', () => {
  for (const sample of FIXED) {
    const code = codeOf('C', sample);
    const [, name] = [...code.matchAll(/void read_(\w+)/g)].at(-1);
    const numbers = numbersIn(sample, (type) => type.type !== 'f16');
    const prints = numbers.map(({ path, type, value }) => {
      const member = `r.${path}${/24|40/.test(type.type) && path.endsWith(']') ? '.value' : ''}`;
      return typeof value === 'number'
        ? `printf("%.17g\\n", ${member});`
        : `printf("%ll${value < 0n ? 'd' : 'u'}\\n", (long long)${member});`;
    });
    const main = `#include <stdio.h>\nint main(void) { ${name}_t r; read_${name}(&r, (const uint8_t *)"${sample.hex.replace(/../g, '\\x$&')}"); ${prints.join(' ')} }`;
    execFileSync(
      'gcc',
      ['-Wall', '-Werror', '-Wno-packed-bitfield-compat', '-xc', '-', '-o', join(folder, 'reader')],
      { input: code + main },
    );
    const lines = execFileSync(join(folder, 'reader')).toString().split('\n');
    expect(
      numbers.map(({ value }, i) => (typeof value === 'number' ? Number(lines[i]) : BigInt(lines[i]))),
      code,
    ).toEqual(numbers.map(({ value }) => value));
  }
});

test('what a language cannot express is said', () => {
  const generate = (language, text) => GENERATORS[language](compile({ text }).root);
  for (const language of ['C', 'NumPy'])
    expect(() => generate(language, VARYING[0].text)).toThrow('depends on the data');
  for (const language of ['Python', 'TypeScript'])
    expect(() => generate(language, 'struct b { u8 v[_parent.n]; }; struct a { b x @ 1; u8 n; };')).toThrow(
      '“n” before it is read',
    );
  expect(generate('NumPy', 'struct a { int x : 3; };').notes).toEqual([
    'x is raw bytes: NumPy has no bit fields.',
  ]);
});

const run = (python, code, script) =>
  execFileSync(python, ['-c', `${code}\n${script}`])
    .toString()
    .trim();

async function typescriptModule(text, warn) {
  const { code } = await transformWithOxc(codeOf('TypeScript', { text }), 'reader.ts');
  return new Function('console', `${code.replaceAll('export ', '')}; return { read, readAll };`)({ warn });
}

describe.each([
  ['<HH', 11, '3 bytes left over, from offset 8'],
  ['struct all { u16 a; u8 b; };', 11, '3 bytes left over, from offset 8'],
  ['struct all { u8 n; u8 v[n]; };', 5, '1 byte left over, from offset 4'],
  ['struct all { u8 v[2]; };', 4, ''],
])('reading all of %s', (text, length, warning) => {
  const script = `with warnings.catch_warnings(record=True) as caught:
    print(len(list(read_all(bytes([1] * ${length})))), *[each.message for each in caught])`;
  const expected = `2 ${warning}`.trim();

  test.skipIf(!which('python3'))('in Python names the bytes left over', () =>
    expect(run('python3', codeOf('Python', { text }), script)).toBe(expected),
  );

  // A dtype has one size.
  if (!text.includes('[n]'))
    test.skipIf(!numpy)('in NumPy names the bytes left over', () =>
      expect(run(numpy, codeOf('NumPy', { text }), script)).toBe(expected),
    );

  test('in TypeScript names the bytes left over', async () => {
    const warnings = [];
    const { readAll } = await typescriptModule(text, (message) => warnings.push(message));
    const { length: count } = [...readAll(new Uint8Array(length).fill(1))];
    expect([count, ...warnings].join(' ')).toBe(expected);
  });
});

const gccRuns = (code, body) => {
  const input = `#include <errno.h>\n#include <stdio.h>\n#include <stdlib.h>\n${code}\nint main(void) { ${body} }`;
  execFileSync('gcc', ['-Wall', '-Werror', '-xc', '-', '-o', join(folder, 'reader')], { input });
  return execFileSync(join(folder, 'reader')).toString();
};

test.skipIf(!which('gcc'))('C gives other names to what it cannot call by its own', () => {
  const fields = ['int', 'int_', 'default', 'linux', 'errno'].map((id) => `{ id: ${id}, type: u1 }`);
  const { code, notes } = GENERATORS.C(compile({ text: `meta: { id: time }\nseq: [${fields}]` }).root);
  const body =
    'time_2_t r; read_time_2(&r, (const uint8_t *)"abcde"); printf("%c%c%c", r.int_, r.int__2, r.errno_);';
  expect(gccRuns(code, body)).toBe('abe');
  expect(notes).toContain('default is called default_ here, since C cannot use that name.');
});

test('TypeScript stores a field named __proto__', async () => {
  const { read } = await typescriptModule('struct a { u8 __proto__; };');
  expect(Object.entries(read(Uint8Array.of(7)))).toEqual([['__proto__', 7]]);
});

describe('complex numbers', () => {
  const text = '>F2D';
  const hex = `3f800000c0000000${'40080000000000004010000000000000'.repeat(2)}`;
  const data = `bytes.fromhex("${hex}")`;

  test.skipIf(!which('python3'))('in Python', () =>
    expect(run('python3', codeOf('Python', { text }), `print(*read(${data}))`)).toBe('(1-2j) (3+4j) (3+4j)'),
  );

  test.skipIf(!numpy)('in NumPy', () =>
    expect(
      run(numpy, codeOf('NumPy', { text }), `r = read_all(${data})[0]\nprint(r["f0"], r["f1"][1])`),
    ).toBe('(1-2j) (3+4j)'),
  );

  test('in TypeScript', async () =>
    expect((await typescriptModule(text)).read(Buffer.from(hex, 'hex'))).toEqual(
      jsonOf(ours({ text, hex })),
    ));

  test.skipIf(!which('gcc'))('in C', () => {
    const bytes = hex.replace(/../g, '\\x$&');
    const body = `record_t r; read_record(&r, (const uint8_t *)"${bytes}"); printf("%g %g", r.f0.imag, r.f1[1].real);`;
    expect(gccRuns(codeOf('C', { text }), body)).toBe('-2 3');
  });
});
