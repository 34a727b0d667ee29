// The shared cases, through the command.
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { casePath, hasCases, readJsonCase } from '../../test/cases';
import { file, nybble } from '../../test/command';
import { parseExact } from '../../test/layouts';

const cases = (name, pick = (all) => all) => (hasCases ? pick(readJsonCase(name)) : []);
const bytesFile = (hex) => file('data.bin', Buffer.from(hex, 'hex'));
const FLOATS = { nan: 'NaN', inf: 'Infinity', '-inf': '-Infinity' };

describe.skipIf(!hasCases)('the shared cases', () => {
  test.each(cases('python-struct.json', ({ valid }) => valid))(
    'decode $format',
    async ({ format, hex, values }) => {
      const { out, err } = await nybble('decode', bytesFile(hex), `--layout=${format}`);
      const expected = values.map((value) =>
        typeof value === 'string'
          ? (FLOATS[value] ?? (/^-?\d+$/.test(value) ? BigInt(value) : Number(value)))
          : (value.hex ?? value),
      );
      expect([err, parseExact(out)]).toEqual(['', expected]);
    },
  );

  test.each(cases('c-layouts.json'))(
    'header %# on $target',
    async ({ source, target, size, hex, values }) => {
      const header = file('a.h', source);
      const rows = JSON.parse((await nybble('layout', header, '--target', target, '--json')).out);
      expect(rows.map((row) => row.size)).toContain(size);
      const json = parseExact(
        (await nybble('decode', bytesFile(hex), '--layout', header, '--target', target)).out,
      );
      for (const [path, expected] of Object.entries(values)) {
        const value = path.match(/\w+/g).reduce((within, key) => within[key], json);
        expect(typeof value === 'number' ? value : String(value)).toBe(
          typeof value === 'number' ? Number(expected) : expected,
        );
      }
    },
  );

  const reported = cases('reported/text.json', (rows) =>
    rows
      .filter(({ kind }) => /^(paste|firmware)$/.test(kind))
      .map(({ label, input, expected }) => ({ label, text: input, ...expected })),
  );
  test.each([...cases('dumps.json'), ...cases('pasted.json'), ...reported])(
    'convert $label',
    async ({ text, hex }) => {
      expect((await nybble('convert', file('text.txt', text), '--from', 'text')).bytes.toString('hex')).toBe(
        hex,
      );
    },
  );

  test.each(cases('firmware/expected.json', Object.entries))(
    'convert %s',
    async (name, { segments = [], fault }) => {
      const path = casePath(`firmware/${name}`);
      expect((await nybble('convert', path, '--to', 'xxd')).status).toBe(fault ? 2 : 0);
      for (const { address, length, sha256 } of segments) {
        const { bytes } = await nybble('convert', path, '--at', address, '--length', length);
        expect(createHash('sha256').update(bytes).digest('hex')).toBe(sha256);
      }
    },
  );

  test.each(['universal.uf2', 'rp2350.uf2', 'notflash.uf2'])('%s is converted to itself', async (name) => {
    const path = casePath(`reported/${name}`);
    const copy = file('copy.uf2', (await nybble('convert', path, '--to', 'uf2')).bytes);
    expect(await nybble('compare', path, copy, '--from', 'bytes')).toMatchObject({ status: 0, out: '' });
  });

  test('guess finds the doubles in the debugger’s dump', async () => {
    const [best] = JSON.parse((await nybble('guess', casePath('debugger-doubles.hex'), '--json')).out);
    expect(best.type).toBe('f64');
  });
});
