import { execSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { which } from '../../../../scripts/browser.js';
import { pasted } from '../../../../test/readings';
import { readPasted } from '../paste';

const XXD = [
  '',
  '-u',
  '-g1',
  '-g0',
  '-g3',
  '-g4',
  '-g8',
  '-e',
  '-e -g2',
  '-e -g8',
  '-b',
  '-a',
  '-c7',
  '-c64',
  '-d',
  '-E -g1',
  '-p',
  '-i',
  '-i -n a1',
  '-b -g2',
];
const HEXDUMP = ['', '-C', '-Cv', '-x', '-b', '-c', '-d', '-o'];
const OD = [
  '',
  '-x',
  '-b',
  '-c',
  '-d',
  '-s',
  '-i',
  '-l',
  '-tu1',
  '-td1',
  '-tx4',
  '-tx8',
  '-to4',
  '-tx1z',
  '-tx2z',
  '-Ad -tu2',
  '-Ax -tx1',
  '-w4 -tx1',
  '-tx1 -c',
  '-tx1c',
  '-to1c',
  '-tx2c',
  '-Ax -tx1z',
  '-Ad -tx1c',
  '-An -v -tx1c',
  '-An -v -tx1',
  '-An -v -c',
  '-An -v -tu1',
  '--endian=big -tx1',
];
const COMMANDS = Object.entries({ xxd: XXD, hexdump: HEXDUMP, od: OD }).flatMap(([tool, all]) =>
  all.map((options) => [tool, options]),
);

/** Noise, with runs that make `*` lines and text that looks like hex. It starts with letters, which show the order. */
const samples = fc
  .array(
    fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 30 }),
      fc.constantFrom('dead beef ', '12 34 ', '|a|', '  ', 'cafe', '>0<').map((text) => Buffer.from(text)),
      fc.constantFrom(0, 255).map((byte) => Buffer.alloc(70, byte)),
    ),
    { maxLength: 8 },
  )
  .map((parts) => Buffer.concat([Buffer.from('Ny\x9a\x01bble\xfe\x00 is 1 z\x08', 'latin1'), ...parts]));

for (const [tool, options] of COMMANDS) {
  test.skipIf(!which(tool))(`${tool} ${options} reads back`, () => {
    const readsBack = (bytes) => {
      const text = execSync(`${tool} ${options}`, {
        input: bytes,
        env: { ...process.env, LC_ALL: 'C' },
      }).toString();
      expect(pasted(text), `${readPasted(text).label}\n${text}`).toBe(bytes.toString('hex'));
    };
    fc.assert(fc.property(samples, readsBack), {
      seed: 14,
      includeErrorInReport: true,
      numRuns: Number(process.env.RUNS ?? 8),
    });
  });
}

// With a `*` after the first row, no two addresses show their base. Digits alone could be decimal.
const STARRED = Buffer.concat([Buffer.alloc(64, 0xff), Buffer.of(1, 2)]);
const DIGITS = Buffer.from('0123456789 01234567890123456789 ');
test
  .skipIf(!which('od') || !which('hexdump'))
  .each([
    ...[
      '',
      '-b',
      '-c',
      '-x',
      '-d',
      '-tx1',
      '-tx1c',
      '-tx1z',
      '-tx4',
      '-Ax -tx1',
      '-Ad -tx1',
      '-Ax',
      '-Ad -b',
    ].map((options) => `od ${options}`),
    ...['', '-b', '-c', '-x', '-d', '-o'].map((options) => `hexdump ${options}`),
  ])('%s reads back where its addresses or digits say little', (command) => {
  for (const input of [STARRED, DIGITS]) {
    const text = execSync(command, { input, env: { ...process.env, LC_ALL: 'C' } }).toString();
    expect(pasted(text), `${readPasted(text).label}\n${text}`).toBe(input.toString('hex'));
  }
});
