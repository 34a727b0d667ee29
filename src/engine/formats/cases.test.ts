import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { hasCases, readCase, readJsonCase } from '../../../test/cases';
import { segmentsIn } from '../../../test/readings';
import { readFirmware, recogniseFirmware } from './firmware/read';
import { readPasted } from './paste';

describe.skipIf(!hasCases)('the shared cases', () => {
  const texts = hasCases ? [...readJsonCase('dumps.json'), ...readJsonCase('pasted.json')] : [];
  test.each(texts)('$label', ({ text, address, hex, warning }) => {
    for (const variant of [text, text.replaceAll('\n', '\r\n'), text.trimEnd(), `\ufeff${text}`]) {
      const { reading, fault, label } = readPasted(variant);
      expect(fault, label).toBeUndefined();
      expect(segmentsIn(reading), label).toEqual([[address, hex]]);
      expect((reading.warnings ?? []).join().toLowerCase()).toEqual(
        warning ? expect.stringContaining(warning) : '',
      );
    }
  });

  test.each(Object.entries(hasCases ? readJsonCase('firmware/expected.json') : {}))(
    '%s',
    (name, expected) => {
      const file = readCase(`firmware/${name}`);
      const reading = readFirmware(file, recogniseFirmware(file));
      expect(Boolean(reading.fault)).toBe(Boolean(expected.fault));
      if (expected.fault) return;
      const sha256 = (hex) => createHash('sha256').update(hex, 'hex').digest('hex');
      expect(
        segmentsIn(reading).map(([address, hex]) => ({
          address,
          length: hex.length / 2,
          sha256: sha256(hex),
        })),
      ).toEqual(expected.segments);
    },
  );
});
