import { literal } from '../src/engine/document/piece';
import { treeReader } from '../src/engine/document/read';
import { treeOfParts } from '../src/engine/document/shape';
import { segmentsOf } from '../src/engine/document/tree';
import { readPasted } from '../src/engine/formats/paste';

export function treeOfReading({ bytes, parts }) {
  return parts ? treeOfParts({ kind: 'literal', id: 0, bytes }, parts) : literal(bytes);
}

/** A reading's runs of data, as [address, hex]. */
export function segmentsIn(reading) {
  const tree = treeOfReading(reading);
  const reader = treeReader(tree, () => {});
  return segmentsOf(tree).map(({ start, end }) => [
    Number((reading.base ?? 0n) + BigInt(start)),
    Buffer.from(reader.read(start, end - start)).toString('hex'),
  ]);
}

/** What pasting gives: "dead" for plain bytes, "10:dead 20:beef" with addresses, or "!" and the fault. */
export function pasted(text, choice) {
  const { reading, fault } = readPasted(text, choice);
  if (fault) return `!${fault.at}: ${fault.message}`;
  return segmentsIn(reading)
    .map(([address, hex]) => (address ? `${address.toString(16)}:${hex}` : hex))
    .join(' ');
}
