import { expect, test } from 'vitest';
import { file, nybble } from '../../test/command';
import { fromBytes } from '../hosts/node/library';

const FRAMES = ['aa55027b1c', 'aa55024e9d', 'aa550163e2'].map((text) => Buffer.from(text, 'hex'));
const VALUES = ['23.5', '19.0', '-4.5'];
const WANTED = { type: 'u16', order: 'big', start: 2, scale: 0.1, offset: -40, fit: 'good' };

test('the command and the library find a value in three samples, at its offset in the file', async () => {
  const words = [
    ...FRAMES.map((bytes, i) => file(`${i}.bin`, bytes)),
    ...VALUES.flatMap((value) => ['--expect', value]),
    '--at',
    '1',
  ];
  expect(JSON.parse((await nybble('guess', ...words, '--json')).out)[0]).toMatchObject(WANTED);
  expect((await nybble('guess', ...words, '--code', 'python')).out).toBe(
    "value = int.from_bytes(data[2:4], 'big') / 10 - 40\n",
  );
  const [first, ...others] = FRAMES.map((bytes, i) => ({ document: fromBytes(bytes), value: VALUES[i] }));
  expect((await first.document.findValue(first.value, others))[0]).toMatchObject(WANTED);
  await expect(first.document.findValue(23.5)).rejects.toThrow('text with the digits');
});

test('a value for each file is needed, and nothing that fits is no error', async () => {
  const path = file('a.bin', FRAMES[0]);
  expect(await nybble('guess', path, path, '-e', '1')).toMatchObject({
    status: 2,
    err: expect.stringContaining('2 files and 1 value'),
  });
  expect(await nybble('guess', path, '-e', '987654.321', '--json')).toMatchObject({
    status: 0,
    out: '[]\n',
    err: expect.stringContaining('Nothing fits'),
  });
});
