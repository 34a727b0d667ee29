// A batch's results as one download. It gathers in a temporary file, and is streamed once that has no room.
import { fileSource, type Tree, wholeFile } from '../../document/piece';
import { lengthOf } from '../../document/tree';
import { directoryEnd, directoryRecord, type ZipEntry } from '../../formats/written/zip';
import { formatSize } from '../../values/quantity';
import type { Zipped } from '../../worker/checked-writing';
import type { Call } from '../../worker/client';
import type { Output } from '../../worker/output';
import { LAST_RESORT_LIMIT } from '../../worker/spool';
import { newTempPath, removeTemp, tempFile } from '../../worker/temp-files';
import { handOver } from '../downloading';
import { openStreamedDownload, type Sink } from '../streamed-download';
import type { TaskControl } from '../tasks';
import type { Destination } from './destinations';

/** For a window with no service worker. */
function sinkInMemory(name: string): Sink {
  let blob = new Blob([]);
  return {
    async write(chunk) {
      if (blob.size + chunk.length > LAST_RESORT_LIMIT)
        throw new Error(
          `This window has no storage and no service worker, which limits a ZIP to ${formatSize(LAST_RESORT_LIMIT)}.`,
        );
      blob = new Blob([blob, chunk as Uint8Array<ArrayBuffer>]);
    },
    close: () => handOver(blob, name),
    abort() {},
  };
}

/** No text format takes more characters than this for a byte, even one that stands alone in a record. */
const MOST_GROWTH = 512;

export class ZipDestination implements Destination {
  failure?: unknown;
  private readonly temp = newTempPath();
  private readonly directory: Uint8Array<ArrayBuffer>[] = [];
  private sink?: Sink;
  private offset = 0;

  constructor(
    private readonly name: string,
    /** A guess at the ZIP's size, so that one which will not fit is streamed from its start. */
    private readonly expected: number,
  ) {}

  /** A file that failed may have left bytes past `offset`. */
  private async gathered(): Promise<Blob> {
    return this.offset ? (await (await tempFile(this.temp)).getFile()).slice(0, this.offset) : new Blob([]);
  }

  /** What goes wrong in `work` is no one file's fault, and ends the batch. */
  private vital<T>(work: Promise<T>): Promise<T> {
    return work.catch((error: unknown) => {
      this.failure = error;
      throw error;
    });
  }

  private async startStream(call: Call, task: TaskControl): Promise<Sink> {
    this.sink = (await openStreamedDownload(this.name, undefined)) ?? sinkInMemory(this.name);
    const tree = wholeFile(fileSource(await this.gathered(), this.name));
    await call('pour', tree, { kind: 'bytes' }, this.sink.write, task.step('Sending the files before it'));
    void removeTemp(this.temp);
    return this.sink;
  }

  private async add(
    entry: ZipEntry,
    tree: Tree,
    output: Output,
    call: Call,
    task: TaskControl,
  ): Promise<Zipped> {
    if (!this.sink) {
      const place = { path: this.temp, start: this.offset, expectedEnd: this.expected };
      const spooled = await call('spoolEntry', tree, output, entry, place, task.step('Writing'));
      if (spooled) {
        this.offset = spooled.end;
        return spooled;
      }
    }
    const sink = this.sink ?? (await this.vital(this.startStream(call, task)));
    const put = (chunk: Uint8Array): Promise<void> => {
      this.offset += chunk.length;
      return this.vital(sink.write(chunk));
    };
    return call('pourEntry', tree, output, entry, put, task.step('Writing'));
  }

  async write(path: string, tree: Tree, output: Output, call: Call, task: TaskControl): Promise<void> {
    const most = output.kind === 'bytes' ? lengthOf(tree) : MOST_GROWTH * (lengthOf(tree) + 1024);
    const [entry, start] = [{ name: path, time: new Date(), isLarge: most >= 0xffffffff }, this.offset];
    const { crc, length } = await this.add(entry, tree, output, call, task);
    this.directory.push(directoryRecord(entry, crc, length, start));
  }

  async close(): Promise<void> {
    const { directory, offset, sink } = this;
    const size = directory.reduce((sum, { length }) => sum + length, 0);
    const ending = [...directory, directoryEnd(directory.length, offset, size)];
    if (!sink) {
      const zip = new Blob([await this.gathered(), ...ending], { type: 'application/zip' });
      return handOver(zip, this.name, () => removeTemp(this.temp));
    }
    for (const part of ending) await sink.write(part);
    sink.close();
  }

  abort(): void {
    this.sink?.abort();
    void removeTemp(this.temp);
  }
}
