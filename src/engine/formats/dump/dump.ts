import type { Reader } from '../reading';
import { wordsLabel } from '../words';
import { assemble } from './assemble';
import { type Inferred, inferStyles } from './infer';

const MAX_STYLES = 4;
const RADIXES: Record<number, string> = { 8: 'octal', 10: 'decimal', 16: 'hex' };

function labelOf({ tool, notation: { kind, size }, radix }: Inferred, little: boolean): string {
  let words = size === 1 ? 'bytes' : wordsLabel(size, little);
  if (!little && size > 1 && kind === 'hex') words = 'bytes in the order written';
  const addresses = radix === 16 ? '' : `, ${RADIXES[radix]} addresses`;
  return `${tool}, ${words}${kind === 'hex' ? '' : ` in ${kind === 'character' || kind === 'float' ? `${kind} form` : kind}`}${addresses}`;
}

export const dump: Reader = (pasted) =>
  inferStyles(pasted.head, pasted.head === pasted.text)
    .slice(0, MAX_STYLES)
    .flatMap((style, i) => {
      const orders = style.notation.size > 1 && i === 0 ? [style.little, !style.little] : [style.little];
      return orders.map((little) => ({
        label: labelOf(style, little),
        likely: true,
        read(marks) {
          const reading = assemble(pasted, style, little, marks);
          if (style.isOrderShown && little === style.little)
            reading.remarks?.unshift('The byte order was worked out from the text column.');
          if (style.isRadixAssumed)
            reading.remarks?.push(
              `Read the addresses as ${RADIXES[style.radix]}, though they fit another base too.`,
            );
          return reading;
        },
      }));
    });
