// An image, written back into the file that it came from.
import { createMD5 } from 'hash-wasm';
import type { Tree } from '../document/piece';
import { windowed } from '../document/reader';
import { segmentsOf } from '../document/tree';
import type { Firmware } from '../formats/firmware/model';
import { MAX_FIRMWARE } from '../formats/reading';
import { checkAddresses } from '../formats/written/firmware';
import { Memory } from '../formats/written/memory';
import { updateUf2 } from '../formats/written/uf2-update';
import { updateUniversalHex } from '../formats/written/universal-hex-update';
import { type Progress, throttled } from '../io/progress';
import { readerOf } from '../io/random-access';
import { ByteList } from '../values/byte-list';
import { InputError } from '../values/input-error';
import { formatSize } from '../values/quantity';
import { blobOf } from './hand-over';

/** `firmware` has an `original`. */
export async function* updatedChunks(
  tree: Tree,
  base: bigint,
  firmware: Firmware,
  progress: Progress,
): AsyncGenerator<Uint8Array> {
  checkAddresses({ base, segments: segmentsOf(tree) }, firmware);
  const file = new Uint8Array((await firmware.original?.blob.arrayBuffer()) ?? []);
  if (file.length === 0)
    throw new Error(
      'The browser has lost the rest of the file that this image came from. Keep only this image to save it on its own.',
    );
  const image = new Memory(tree, Number(base), windowed(readerOf(tree)));
  const hasher = await createMD5();
  const md5 = (bytes: Uint8Array): Uint8Array => hasher.init().update(bytes).digest('binary');
  const chunks =
    firmware.format === 'uf2'
      ? updateUf2(file, firmware, image, md5)
      : updateUniversalHex(file, firmware, image);
  // Either format takes about two bytes for each one of data.
  const expected = Math.max(file.length, 2 * (tree ? tree.length - tree.missing : 0));
  let done = 0;
  for (const chunk of chunks) {
    done += chunk.length;
    progress(Math.min(1, done / expected));
    yield chunk;
  }
}

/** The whole file with this image in it. */
export async function updateOriginal(
  tree: Tree,
  base: bigint,
  firmware: Firmware,
  progress: Progress = () => {},
): Promise<Blob> {
  const made = new ByteList();
  for await (const chunk of updatedChunks(tree, base, firmware, throttled(progress))) {
    if (made.length + chunk.length > MAX_FIRMWARE)
      throw new InputError(
        `With this image the file would be larger than ${formatSize(MAX_FIRMWARE)}, the most that Nybble can open.`,
      );
    made.append(chunk);
  }
  return blobOf(made.view());
}
