import { expect, test } from 'vitest';
import { formatForName, nameForFormat } from './save-format';

const tab = (name, format) => ({ name, firmware: format && { format } });

test.each([
  [tab('fw.hex', 'ihex'), 'fw.srec', 'srec'],
  [tab('fw.hex', 'ihex'), 'FW.S19', 'srec'],
  [tab('fw.hex', 'ihex'), 'fw.bin', 'binary'],
  [tab('fw.hex', 'ihex'), 'fw.txt', 'titxt'],
  [tab('fw.hex', 'ihex'), 'fw.hex.old', 'ihex'],
  [tab('fw.hex', 'ihex'), 'srec', 'ihex'],
  [tab('fw.hex', 'srec'), 'new.hex', 'srec'],
  [tab('damaged.hex'), 'mended.hex', 'binary'],
  [tab('a.bin'), 'a.hex', 'ihex'],
  [tab('a.bin'), 'a.txt', 'binary'],
])('%j saved as %s is %s', (document, name, format) => {
  expect(formatForName(document, name)).toBe(format);
});

test('choosing a format changes the name only where that says another', () => {
  expect(nameForFormat(tab('fw.hex', 'ihex'), 'fw.s19', 'srec')).toBe('fw.s19');
  expect(nameForFormat(tab('fw.hex', 'ihex'), 'fw.s19', 'uf2')).toBe('fw.uf2');
});
