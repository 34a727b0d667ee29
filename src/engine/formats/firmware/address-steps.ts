// Whether the addresses of records count bytes or words, as shown by how far each is from the one before.
import type { ImageBuilder } from './image';
import { MAX_ADDRESS_UNIT } from './model';

/** A file counts words when steps that say so outnumber those that say bytes by this much. */
const MAJORITY = 4;

const commonDivisor = (a: number, b: number): number => (b ? commonDivisor(b, a % b) : a);

export class AddressSteps {
  /** By the bytes in an address, how many records follow on from the one before. */
  private readonly votes = new Array<number>(MAX_ADDRESS_UNIT + 1).fill(0);
  /** A record followed on from one of the same length. */
  private hasEvenStep = false;
  private divisor = 0;
  private address = 0;
  private length = 0;

  /** `address` is as the file gives it, and `length` is in bytes. */
  add(address: number, length: number): void {
    if (length === 0) return;
    const unit = this.length / (address - this.address);
    if (unit >= 1 && unit <= MAX_ADDRESS_UNIT && Number.isInteger(unit)) {
      (this.votes[unit] as number)++;
      this.hasEvenStep ||= length === this.length;
    }
    if (length !== this.length) this.divisor = commonDivisor(length, this.divisor);
    this.address = address;
    this.length = length;
  }

  /** The size of word that most steps speak for, if any does and every record holds whole words of it. */
  private get word(): number | undefined {
    const most = Math.max(...this.votes.slice(2));
    const size = this.votes.indexOf(most, 2);
    return most > 0 && this.divisor % size === 0 ? size : undefined;
  }

  /** The bytes that an address most likely counts. `image` has been read with byte addresses. */
  unitFor(image: Pick<ImageBuilder, 'hasConflicts'>): number {
    const { word = 1, votes } = this;
    const steps = votes[word] as number;
    if (steps <= MAJORITY * (votes[1] as number)) return 1;
    // One step may be a patch, which is shorter than the record under it, or records that give some bytes twice.
    return steps > 1 || (this.hasEvenStep && image.hasConflicts()) ? word : 1;
  }

  /** The other unit that is worth offering, once the file has been read by `used`. */
  other(used: number): number | undefined {
    if (used > 1) return 1;
    const isOpen = this.votes[1] === 0 && this.divisor > 0 && this.divisor % 2 === 0;
    return this.word ?? (isOpen ? 2 : undefined);
  }

  remarks(used: number): string[] {
    if (used === 1) return [];
    return [
      `Read with addresses that count ${8 * used}-bit words. The addresses shown count bytes, so they are ${used} times those in the file.`,
    ];
  }
}
