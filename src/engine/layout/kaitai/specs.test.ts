// Runs Kaitai's own test suite, by interpreting its .kst files, and compiles its gallery of formats.

import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse, parseDocument } from 'yaml';
import { casePath, hasCases, readCase } from '../../../../test/cases';
import { bytesReader } from '../../document/reader';

import { ArrayNode } from '../array-node';
import { List } from '../functions';
import { toJson } from '../json';
import { overlay } from '../nodes';
import { RowList } from '../rows';
import { ABSENT, untagged } from '../value';
import { compileKaitai } from './compile';
import { importKey, importsFor } from './imports';

const filesIn = (folder, ending) =>
  hasCases
    ? readdirSync(casePath(folder), { recursive: true })
        .filter((name) => name.endsWith(ending))
        .sort()
    : [];
const libraryOf = (folder) =>
  new Map(
    filesIn(folder, '.ksy').map((name) => [
      importKey(name),
      readFileSync(casePath(`${folder}/${name}`), 'utf8'),
    ]),
  );

function plain(value) {
  if (value === ABSENT) return null;
  if (value instanceof Uint8Array) return Array.from(value, BigInt);
  if (value instanceof ArrayNode || value instanceof List)
    return Array.from({ length: Number(value.member('size')) }, (_, i) => plain(value.element(i)));
  return untagged(value);
}

/** The reason that each kind of failure must give. */
const REASONS = {
  Validation: /^Should be/,
  EndOfStream: /left\.$|data ends/,
  Undecided: /byte order is unknown/,
  Conversion: /is not a number/,
  UnknownEncoding: /encoding/,
};
const reasonFor = (exception) =>
  Object.entries(REASONS).find(([name]) => (exception.type ?? exception).startsWith(name))[1];

describe.skipIf(!hasCases)('Kaitai’s specs', () => {
  const library = libraryOf('kaitai/tests/formats');

  function checkSpec(name) {
    const spec = parse(readCase(`kaitai/tests/spec/ks/${name}`).toString(), { schema: 'failsafe' });
    const asserts = spec.asserts || [];
    // Both sides of an assertion become instances of the format, so that they see its names.
    const format = parse(library.get(spec.id), { schema: 'failsafe' });
    const sides = asserts.flatMap(({ actual, expected }, i) => [
      [`actual_${i}`, actual],
      ...(expected && expected !== 'null' ? [[`expected_${i}`, expected]] : []),
    ]);
    const extended = withInstances(library.get(spec.id), format, sides, spec.imports ?? []);
    const layout = compileKaitai(extended, importsFor(extended, library));
    const root = overlay(layout, bytesReader(readCase(`kaitai/tests/src/${spec.data}`)));
    const bare = () =>
      overlay(
        compileKaitai(library.get(spec.id), importsFor(library.get(spec.id), library)),
        root.stream.reader,
      );
    if (spec.exception) {
      expect(() => [...toJson(root)]).toThrow(reasonFor(spec.exception));
      return;
    }
    expect(root.size).toBeGreaterThanOrEqual(0);
    for (const [i, { actual, expected, exception }] of asserts.entries()) {
      const read = () => plain(root.member(`actual_${i}`));
      if (exception) {
        expect(read).toThrow(reasonFor(exception));
        continue;
      }
      const [got, wanted] = [read(), expected === 'null' ? null : plain(root.member(`expected_${i}`))];
      if (typeof got === 'number' || typeof wanted === 'number')
        expect(Math.abs(Number(got) - Number(wanted)), actual).toBeLessThanOrEqual(
          1e-6 * Math.abs(Number(wanted)),
        );
      else expect(got, actual).toEqual(wanted);
    }
    expect(JSON.parse([...toJson(bare())].join(''))).toBeTypeOf('object');
  }

  const specs = filesIn('kaitai/tests/spec/ks', '.kst');
  const KNOWN_FAILURE = 'process_term_struct.kst';
  test.each(specs.filter((name) => name !== KNOWN_FAILURE))('%s', checkSpec);
  test.fails(`${KNOWN_FAILURE} needs custom code, which cannot be run`, () => checkSpec(KNOWN_FAILURE));

  test('a field that needs custom code shows the reason', () => {
    const layout = compileKaitai(library.get('process_term_struct'), {});
    const root = overlay(layout, bytesReader(readCase('kaitai/tests/src/term_strz.bin')));
    expect(new RowList(root, {}).rows(0, 1)[0].note).toMatch(/custom code/);
  });
});

function withInstances(text, format, sides, imports) {
  const document = parseDocument(text, { schema: 'failsafe' });
  for (const [name, value] of sides) document.setIn(['instances', name], { value });
  if (imports.length) document.setIn(['meta', 'imports'], [...(format.meta.imports ?? []), ...imports]);
  return document.toString();
}

describe.skipIf(!hasCases)('Kaitai’s gallery', () => {
  const library = libraryOf('kaitai/gallery');
  const noise = Uint8Array.from({ length: 2048 }, (_, i) => (i * i * 31) % 7);

  test.each([...library.keys()])('%s compiles, and reads or refuses other data', (name) => {
    const layout = compileKaitai(library.get(name), importsFor(library.get(name), library));
    expect(layout.root.name).toBe(name);
    const root = overlay(layout, bytesReader(noise));
    expect(new RowList(root, {}).rows(0, 50).length > 0).toBe(layout.root.fields.length > 0);
  });
});
