// Each line is split by a real shell, and run.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { which } from '../../../scripts/browser.js';
import { file, nybble, pathOf } from '../../../test/command';
import { DEFAULT_QUERY } from '../../engine/analysis/search/query';
import { startHistory } from '../../engine/document/history';
import { literal } from '../../engine/document/piece';
import { DEFAULT_TEXT_OPTIONS } from '../../engine/formats/written/options';
import { builtInSource } from '../../engine/layout/built-in/sources';
import { checksumCommand } from '../features/checksums/command-line';
import { convertCommand } from '../features/copy-as/command-line';
import { findCommand } from '../features/find/command-line';
import { decodeCommand } from '../features/layouts/command-line';
import { guessCommand } from '../features/numbers/command-line';
import { swapCommand } from '../features/transforms/command-line';
import { commandText } from '../workspace/command-line';

vi.mock('../features/csv/csv-options', () => ({ csvOptions: () => ({ guardsText: true }) }));

const BYTES = Buffer.from('02 0102 0304 2d27'.replaceAll(' ', ''), 'hex');

function tabOf(name, more) {
  const content = { tree: literal(BYTES), base: 0x100n };
  return { name: file(name, BYTES), history: startHistory(content), saved: content, onDisk: 1, ...more };
}

function wordsOf(line) {
  const printed = execFileSync('bash', ['-c', `nybble() { printf '%s\\0' "$@"; }\n${commandText(line)}`], {
    cwd: pathOf(''),
  });
  return printed.toString().split('\0').slice(0, -1);
}

const run = async (line) => (await nybble(...wordsOf(await line))).out;

describe.skipIf(!which('bash'))('a copied command', () => {
  const tab = tabOf("it's $(false) `a` *; ~b\n!.bin");

  test('takes no file name or pattern for an option', () => {
    const line = findCommand({ ...tab, name: '--force' }, { ...DEFAULT_QUERY, kind: 'Text', text: '-f' });
    expect(wordsOf(line)).toEqual(['find', './--force', '--kind=text', '--base=0x00000100', '--', '-f']);
  });

  test('finds, converts and sums the part that the panel shows', async () => {
    expect(await run(findCommand(tab, { ...DEFAULT_QUERY, kind: 'Text', text: "-'" }))).toBe('0x00000105\n');
    const options = { ...DEFAULT_TEXT_OPTIONS, separator: '-', upper: true };
    expect(await run(convertCommand(tab, { start: 4, end: 6 }, options))).toBe('04-2D');
    const part = { ...tab, checkRange: { start: 1, end: 3 } };
    expect(await run(checksumCommand(part, ['Sum-8, negated'], false))).toMatch(/^\\fd {2}/);
  });

  test('swaps into another file', async () => {
    await run(swapCommand(tabOf('a.bin'), { start: 1, end: 5 }, { mode: 'bytes', word: 2 }));
    expect(readFileSync(pathOf('a-swapped.bin')).toString('hex')).toBe('02020104032d27');
  });

  test('decodes a layout, and an array in it', async () => {
    const source = { text: "struct p { u16 v; }; // it's\nstruct a { u8 n; p all[n]; };", order: 'big' };
    expect(JSON.parse(await run(decodeCommand(tab, { source, start: 0 })))).toEqual({
      n: 2,
      all: [{ v: 258 }, { v: 772 }],
    });
    expect(await run(decodeCommand(tab, { source, start: 0, table: ['all'] }, true))).toBe(
      'v\r\n258\r\n772\r\n',
    );
    const records = { source: { ...source, root: 'p' }, start: 3, length: 2, repeats: true };
    expect(await run(decodeCommand(tab, records, true))).toBe('v\r\n772\r\n');
    const short = { source, start: 0, length: 1, about: { size: 5 } };
    expect(JSON.parse(await run(decodeCommand(tab, short))).all).toHaveLength(2);
    const png = await decodeCommand(tab, { source: { text: await builtInSource('png') }, start: 0 });
    expect(png.runs[0]).toContain('--layout=png');
  });
});

test('it says when the file on disk is not what the tab shows', () => {
  const edited = tabOf('a.bin', { saved: { tree: null, base: 0n } });
  expect([tabOf('a.bin'), edited].map((tab) => guessCommand(tab).caveats.length)).toEqual([0, 1]);
});
