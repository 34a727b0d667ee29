// What is said of the frames' checksum. The page needs this, and none of the algorithms.
import { plural } from '../../values/quantity';
import type { FrameChecksum } from './checksum';

/** "CRC-16/MODBUS, little-endian, without the first byte". */
function describeChecksum({ name, size, order, skip, trail, rivals }: FrameChecksum): string {
  const bytes = (count: number): string => (count === 1 ? 'byte' : plural(count, 'byte'));
  const parts = [
    name,
    size > 1 && `${order}-endian`,
    skip > 0 && `without the first ${bytes(skip)}`,
    trail > 0 && `before the last ${bytes(trail)}`,
  ];
  return parts.filter(Boolean).join(', ') + (rivals.length ? ` (${rivals.join(' and ')} would fit too)` : '');
}

export function checksumSentence(survey: {
  checksum?: FrameChecksum;
  isOfFiltered: boolean;
  failing: Uint32Array;
}): string {
  const { checksum, isOfFiltered, failing } = survey;
  if (!checksum) return 'No checksum fits. One may show in a longer log, or in the frames of one identifier.';
  const failures = failing.length ? plural(failing.length, 'frame') : 'No frame';
  const subject = isOfFiltered ? 'The checksum of these frames' : 'The checksum';
  return `${subject} is ${describeChecksum(checksum)}. ${failures} ${failing.length > 1 ? 'fail' : 'fails'} it.`;
}
