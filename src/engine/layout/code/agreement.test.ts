// The generated Python and TypeScript give the evaluator's values, for every construct and every shared layout.
import { execFileSync } from 'node:child_process';
import { transformWithOxc } from 'vite';
import { expect, test } from 'vitest';
import { which } from '../../../../scripts/browser.js';
import { hasCases, readJsonCase } from '../../../../test/cases';
import { CONSTRUCTS } from '../../../../test/constructs';
import { jsonOf, overlayOn, parseExact } from '../../../../test/layouts';
import { bytesReader } from '../../document/reader';
import { compile } from '../compile';
import { overlay } from '../nodes';
import { GENERATORS } from './generate';

const SHARED = hasCases
  ? [
      ...readJsonCase('c-layouts.json').map(({ source, target, hex }) => ({ text: source, target, hex })),
      ...readJsonCase('python-struct.json').valid.map(({ format, hex }) => ({ text: format, hex })),
    ]
  : [];

const samples = [...CONSTRUCTS, ...SHARED].map(({ hex, repeats, ...source }) => {
  const layout = compile(source);
  const values = jsonOf(overlay(layout, bytesReader(Buffer.from(hex, 'hex')), { repeats }));
  return { text: source.text, root: layout.root, hex, repeats, values };
});

/** Each result, or the name of its error. */
function runPython(all) {
  const driver = `import json, math, sys
def plain(v):
    if isinstance(v, dict): return {k: plain(x) for k, x in v.items()}
    if isinstance(v, (list, tuple)): return [plain(x) for x in v]
    if isinstance(v, float) and not math.isfinite(v): return json.dumps(v)
    return v.hex() if isinstance(v, bytes) else v
for code, data, repeats in json.load(sys.stdin):
    scope, data = {}, bytes.fromhex(data)
    exec(code, scope)
    try:
        print(json.dumps(plain(list(scope["read_all"](data)) if repeats else scope["read"](b"?" + data, 1))))
    except Exception as error:
        print(json.dumps("Error: " + repr(error)))`;
  const input = JSON.stringify(
    all.map(({ root, hex, repeats }) => [GENERATORS.Python(root).code, hex, repeats]),
  );
  return execFileSync('python3', ['-Wignore', '-c', driver], { input })
    .toString()
    .trim()
    .split('\n')
    .map(parseExact);
}

async function runTypeScript(all) {
  const modules = all.map(
    ({ root }) =>
      `() => {${GENERATORS.TypeScript(root).code.replaceAll(/^export /gm, '')}; return { read, readAll }; }`,
  );
  const { code } = await transformWithOxc(`const modules = [${modules}];`, 'readers.ts');
  return new Function(`${code}; return modules;`)().map((load, i) => {
    const bytes = Buffer.from(all[i].hex, 'hex');
    try {
      return all[i].repeats ? [...load().readAll(bytes)] : load().read(Uint8Array.of(0, ...bytes), 1);
    } catch (error) {
      return `Error: ${error.message}`;
    }
  });
}

/** TypeScript has numbers where JSON has integers. */
function asText(value) {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (Array.isArray(value)) return value.map(asText);
  if (typeof value === 'object')
    return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, asText(each)]));
  if (Object.is(value, -0)) return '-0';
  return typeof value === 'boolean' ? value : String(value);
}

const hasPython = which('python3');

test.skipIf(!hasPython)('Python gives the same values', () => {
  const results = runPython(samples);
  for (const [i, { text, values }] of samples.entries()) expect.soft(results[i], text).toEqual(values);
});

test('TypeScript gives the same values', async () => {
  const results = await runTypeScript(samples);
  for (const [i, { text, values }] of samples.entries())
    expect.soft(asText(results[i]), text).toEqual(asText(values));
});

test('data that the evaluator refuses is an error in both', async () => {
  const refused = [
    ['struct a { i8 n; u8 v[n]; };', 'ff'],
    ['struct a { i8 n; padding[n]; u8 x; };', 'ff00'],
    ['struct a { i8 n; u8 x @ n; };', 'ff'],
    ['struct a { i8 n; f32 v[1]; auto x = v[n]; } __packed;', 'ff00000000'],
    ['struct a { u8 k; if (k) f32 x; auto y = x * 2; };', '00'],
    ['struct a { f16 n; u8 v[n]; };', '003e0102'],
    ['struct a { bcd8 n; };', '1a'],
    ['struct a { cstring s; };', '6162'],
    ['struct e { if (_index > 50000) u8 x; }; struct a { e all[]; };', '00'],
  ].map(([text, hex]) => ({ text, hex, root: compile({ text }).root }));
  for (const { text, hex } of refused) expect(() => jsonOf(overlayOn(text, hex)), text).toThrow();
  const results = [...(await runTypeScript(refused)), ...(hasPython ? runPython(refused) : [])];
  for (const result of results) expect(result).toMatch(/^Error: /);
});
