import { expect, test } from 'vitest';
import { pathGiver } from './names';

test('a converted file takes no original’s name, though it comes first', () => {
  const give = pathGiver(['f.bin', 'F.hex', 'f 2.hex']);
  expect([give('f.hex', 'f.bin'), give('F.hex', 'F.hex'), give('f 2.hex', 'f 2.hex')]).toEqual([
    'f 3.hex',
    'F.hex',
    'f 2.hex',
  ]);
});

test('originals of one name are told apart', () => {
  const give = pathGiver(['a', 'a', 'a 2']);
  expect(['a', 'a', 'a 2'].map((path) => give(path, path))).toEqual(['a', 'a 3', 'a 2']);
});

test.each(['checksums.csv', 'Checksums.csv/a.bin'])('the report gives way to %s', (path) => {
  expect(pathGiver([path])('checksums.csv')).toBe('checksums 2.csv');
});

test('no path leaves its folder', () => {
  expect(pathGiver([])('../a\\b')).toBe('_/a_b');
});
