import { expect, test } from 'vitest';
import { workArea } from '../../kernels/scanning';
import { fromHex } from '../../values/hex';
import { textFinder } from './patterns';

test.each([true, false])('Shift-JIS text is found however it was stored, with matchCase %s', (matchCase) => {
  function found(text, hex) {
    const bytes = fromHex(hex);
    const starts = [];
    const finder = textFinder({ text, encoding: 'Shift-JIS', matchCase, align: 1 });
    workArea.set(bytes);
    finder.find({ length: bytes.length, from: 0, stop: bytes.length, phase: 0 }, (at) => starts.push(at));
    return starts;
  }
  expect(found('¥1〜−', '205c318160817c')).toEqual([1]);
  // Windows and Python store this name differently.
  expect(found('髙橋', 'fbfc8bb420eee08bb4')).toEqual([0, 5]);
});
