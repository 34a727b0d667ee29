// Some programs log a frame when it comes, and again at each step of their work on it.
import type { Judged } from './payload';

/** Fewer bytes come again by chance. */
const LEAST_REPEAT = 4;

const listed = ({ bytes }: Judged): string => `,${bytes.join()},`;

export class Repeats {
  private last?: Judged;

  /**
   * Takes each run of data in turn, and says whether it only shows all or part of the one before, after other words.
   * A reply may equal its request, so a run after a word such as `RX:` is never a repeat.
   */
  isRepeat(run: Judged): boolean {
    const { last } = this;
    const mayRepeat = !run.isAnnounced && run.bytes.length >= LEAST_REPEAT && /[a-z]/i.test(run.shape);
    if (mayRepeat && last && last.shape !== run.shape && listed(last).includes(listed(run))) return true;
    this.last = run;
    return false;
  }
}
