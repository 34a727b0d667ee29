// The host of the engine's own tests. It reads the files of `trees.ts`, and any other Blob where there is time to.
import { setHost } from '../src/engine/io/host';
import { readFake } from './trees';

export const testHost = {
  read(source, start, end) {
    const target = new Uint8Array(Math.max(0, Math.min(end, source.size) - start));
    readFake({ source, start, target });
    return target;
  },
  startPass: () => ({
    async fill({ source, start, target }) {
      target.set(new Uint8Array(await source.blob.slice(start, start + target.length).arrayBuffer()));
    },
  }),
  async spool(chunks) {
    const parts = [];
    for await (const chunk of chunks) parts.push(new Blob([chunk]));
    return new Blob(parts);
  },
  handOver: async (bytes) => bytes,
};

setHost(testHost);
