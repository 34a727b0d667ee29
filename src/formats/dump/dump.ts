import type { Reader } from '../reading';
import { wordsLabel } from '../words';
import { assemble } from './assemble';
import { type Inferred, inferStyles } from './infer';

const MAX_STYLES = 4;
const RADIX_NAMES: Record<number, string> = { 8: ', octal addresses', 10: ', decimal addresses' };

function labelOf({ tool, notation: { kind, size }, radix }: Inferred, little: boolean): string {
  let words = size === 1 ? 'bytes' : wordsLabel(size, little);
  if (!little && size > 1 && kind === 'hex') words = 'bytes in the order written';
  return `${tool}, ${words}${kind === 'hex' ? '' : ` in ${kind === 'character' || kind === 'float' ? `${kind} form` : kind}`}${RADIX_NAMES[radix] ?? ''}`;
}

export const dump: Reader = (pasted) =>
  inferStyles(pasted.head, pasted.head === pasted.text)
    .slice(0, MAX_STYLES)
    .flatMap((style, i) => {
      const orders = style.notation.size > 1 && i === 0 ? [style.little, !style.little] : [style.little];
      return orders.map((little) => ({
        label: labelOf(style, little),
        likely: true,
        read() {
          const reading = assemble(pasted, style, little);
          if (style.isOrderShown && little === style.little)
            reading.remarks?.unshift('The text column gives the order.');
          return reading;
        },
      }));
    });
