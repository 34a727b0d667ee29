import { describe, expect, test } from 'vitest';
import { hasCases, readJsonCase } from '../../../test/cases';
import { pasted } from '../../../test/readings';
import { readPasted } from './paste';

describe.skipIf(!hasCases)('the reported pastes', () => {
  const rows = hasCases ? readJsonCase('reported/text.json').filter(({ kind }) => kind === 'paste') : [];
  test.each(rows)('$label', ({ input, expected }) => {
    for (const text of [input, input.replaceAll('\n', '\r\n'), input.trimEnd(), `\ufeff${input}\n`])
      expect(pasted(text), readPasted(text).label).toBe(expected.hex);
  });
});
