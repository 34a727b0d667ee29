// Files and temporary storage, as Node has them. Importing this gives them to the engine.
import type { FileSource } from '../../engine/document/piece';
import { setHost } from '../../engine/io/host';
import { unreadableMessage } from '../../engine/io/unreadable';
import { InputError } from '../../engine/values/input-error';
import { type DiskFile, spoolToDisk } from './disk-file';

/** In Node, bytes in memory are never a file source. */
const fileOf = ({ blob }: FileSource): DiskFile => blob as DiskFile;

setHost({
  read(source, start, end) {
    const bytes = new Uint8Array(Math.max(0, Math.min(end, source.size) - start));
    if (!fileOf(source).fillAtOnce(bytes, start)) throw new InputError(unreadableMessage(source));
    return bytes;
  },
  startPass: () => ({
    async fill({ source, start, target }) {
      if (!(await fileOf(source).fill(target, start))) throw new InputError(unreadableMessage(source));
    },
  }),
  spool: (chunks) => spoolToDisk(chunks),
  discard: (blob) => (blob as DiskFile).close(),
  handOver: async (bytes) => bytes,
});
