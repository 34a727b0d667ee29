import { expect, test } from 'vitest';
import { readBookmarks, writeBookmarks } from './bookmarks';

const file = (bookmarks, version = 1) => JSON.stringify({ format: 'nybble-bookmarks', version, bookmarks });

test('version 1 is read, and written again', () => {
  const text = file([
    { address: '0xFFFFFFFF80000001', length: 4, name: '<b>', colour: 'teal', note: 'a\nb' },
  ]);
  expect(readBookmarks(text)).toEqual([
    { address: 0xffffffff80000001n, length: 4, name: '<b>', colour: 'teal', note: 'a\nb' },
  ]);
  expect(JSON.parse(writeBookmarks(readBookmarks(text)))).toEqual(JSON.parse(text));
});

test.each([
  ['{', /not JSON/],
  ['[]', /not a Nybble bookmarks file/],
  [file([], 2), /version 2/],
  [file([{ address: 1 }, null]), /Bookmark 2: its address/],
  [file([{ address: 2 ** 60 }]), /address/],
  [file([{ address: 1, length: -1 }]), /length/],
  [file([{ address: 1, colour: 'url(x)' }]), /colour/],
])('%s is refused', (text, message) => expect(() => readBookmarks(text)).toThrow(message));
