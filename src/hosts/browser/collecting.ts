// Chromium leaves 7 MB of garbage for each GiB that is streamed from a file, of a kind that starts no collection.
// A large buffer starts one, and takes no memory there while it is untouched.
import { isChromium } from './is-chromium';

const [COLLECT_EVERY, BAIT_SIZE] = [512 << 20, 128 << 20];
/** It holds nothing alive, but keeps the minifier from dropping the buffer. */
const baits = new WeakSet<ArrayBuffer>();
let uncollected = 0;

/** Call this with the number of bytes that were just read. */
export function inviteCollection(read: number): void {
  uncollected += read;
  if (!isChromium || uncollected < COLLECT_EVERY) return;
  uncollected = 0;
  try {
    baits.add(new ArrayBuffer(BAIT_SIZE));
  } catch {
    // A device with so little room collects without being asked.
  }
}
