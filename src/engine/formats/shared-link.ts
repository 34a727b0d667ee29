// The `z` key of a link: a version, a dot, and Base64 of a deflated line of JSON followed by the bytes.
import { MAX_ADDRESS } from '../document/address';
import { MAX_LENGTH } from '../document/history';
import type { Part } from '../document/shape';
import { ByteList } from '../values/byte-list';
import { InputError } from '../values/input-error';
import { formatSize } from '../values/quantity';
import { TextBytes } from '../values/text-bytes';
import { decodeBase64 } from './pasted/base64';
import { MAX_SHARED, type Reading } from './reading';
import { base64Writer } from './written/code';

const VERSION = 1;
/** Room for the JSON too. It stops a small link from unpacking to fill the memory. */
const MAX_UNPACKED = 4 * MAX_SHARED;

export interface Shared {
  base: bigint;
  /** The lengths of data and gaps in turn, data first. */
  runs: number[];
  bytes: Uint8Array;
  /** The name, view and layout. A link can hold anything here, so its reader checks each. */
  screen: Record<string, unknown>;
}

class TooLarge extends InputError {
  constructor() {
    super(`A link unpacks to at most ${formatSize(MAX_UNPACKED)}.`);
  }
}

/** A browser works through all that it is given before it gives anything back, and deflate packs 1,032 to 1. */
const STEP = 1024;

function inSteps(bytes: Uint8Array): ReadableStream<BufferSource> {
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at < bytes.length) controller.enqueue(bytes.slice(at, at + STEP));
      else controller.close();
      at += STEP;
    },
  });
}

async function through(
  bytes: Uint8Array,
  transform: CompressionStream | DecompressionStream,
): Promise<Uint8Array> {
  const reader = inSteps(bytes).pipeThrough(transform).getReader();
  const result = new ByteList();
  for (let step = await reader.read(); step.value; step = await reader.read()) {
    result.append(step.value);
    if (result.length > MAX_UNPACKED) throw new TooLarge();
  }
  return result.view();
}

export async function packLink({ base, runs, bytes, screen }: Shared): Promise<string> {
  const [plain, text] = [new TextBytes(), new TextBytes()];
  plain.text(`${JSON.stringify({ base: base.toString(16), runs, screen })}\n`);
  plain.append(bytes);
  if (plain.length > MAX_UNPACKED) throw new TooLarge();
  // zlib's checksum is what shows that a link was damaged on its way.
  base64Writer(true).row(text, await through(plain.view(), new CompressionStream('deflate')), 0, true);
  return `${VERSION}.${new TextDecoder().decode(text.view())}`;
}

export async function unpackLink(packed: string): Promise<{ reading: Reading; screen: Shared['screen'] }> {
  const version = Number(/^\d+(?=\.)/.exec(packed)?.[0]);
  if (version > VERSION)
    throw new InputError('This link was made by a newer Nybble. Reload the page to get it.');
  try {
    const plain = await through(
      decodeBase64(new ByteList(), packed, packed.indexOf('.') + 1),
      new DecompressionStream('deflate'),
    );
    const bytes = plain.slice(plain.indexOf(10) + 1);
    const given: { base: string; runs: number[]; screen: Shared['screen'] } = JSON.parse(
      new TextDecoder().decode(plain.subarray(0, plain.indexOf(10))),
    );
    let [held, span] = [0, 0];
    const parts = given.runs.map((length, i): Part => {
      span += Number.isInteger(length) && length >= 0 ? length : Number.NaN;
      held += i % 2 ? 0 : length;
      return i % 2 ? { gap: true, length } : { start: held - length, length };
    });
    const base = BigInt(`0x${given.base}`);
    if (
      version === VERSION &&
      held === bytes.length &&
      span <= MAX_LENGTH &&
      base + BigInt(span) <= MAX_ADDRESS + 1n
    ) {
      return { reading: { bytes, parts, base }, screen: { ...given.screen } };
    }
  } catch (error) {
    // Whatever else went wrong, the cause is the same.
    if (error instanceof TooLarge) throw error;
  }
  throw new InputError('This link is damaged or cut short. Ask the sender for the complete link.');
}
