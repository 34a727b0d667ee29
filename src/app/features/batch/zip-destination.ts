// A batch's results as one download. It gathers in a temporary file, and is streamed once that has no room.
import { fileSource, type Tree, wholeFile } from '../../../engine/document/piece';
import { lengthOf } from '../../../engine/document/tree';
import {
  directoryEnd,
  directoryRecord,
  type ZipEntry,
  type Zipped,
} from '../../../engine/formats/written/zip';
import type { Output } from '../../../engine/jobs/output';
import { formatSize } from '../../../engine/values/quantity';
import type { Call } from '../../../hosts/browser/client';
import { LAST_RESORT_LIMIT } from '../../../hosts/browser/spool';
import { newTempPath, removeTemp, tempFile } from '../../../hosts/browser/temp-files';
import { handOver } from '../../files/saving/downloading';
import { causeOf } from '../../files/saving/saving';
import { openStreamedDownload, type Sink } from '../../files/saving/streamed-download';
import type { TaskControl } from '../../workspace/tasks';
import type { Destination } from './destinations';

/** For a window with no service worker. */
function sinkInMemory(name: string): Sink {
  let blob = new Blob([]);
  return {
    async write(chunk) {
      if (blob.size + chunk.length > LAST_RESORT_LIMIT)
        throw new Error(
          `Browser storage is not available in this window, which limits a ZIP to ${formatSize(LAST_RESORT_LIMIT)}. Use fewer files, or a window that is not private.`,
        );
      blob = new Blob([blob, chunk as Uint8Array<ArrayBuffer>]);
    },
    close: () => handOver(blob, name),
    abort() {},
  };
}

const openSink = async (name: string): Promise<Sink> =>
  (await openStreamedDownload(name, undefined)) ?? sinkInMemory(name);

const PART_WAS_SENT =
  'Part of this file was already written to the ZIP. The ZIP does not list it, but programs that unzip a stream will stop there. If you use one, run the batch again.';

export class ZipDestination implements Destination {
  readonly isZip = true;
  failure?: unknown;
  private readonly temp = newTempPath();
  private readonly directory: Uint8Array<ArrayBuffer>[] = [];
  /** Set once the download has started as a stream. */
  private sink?: Promise<Sink>;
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

  /** The download starts with its first bytes, so a batch that makes nothing starts none. */
  private readonly send = (chunk: Uint8Array): Promise<void> => {
    this.sink ??= openSink(this.name);
    return this.vital(this.sink.then((sink) => sink.write(chunk)));
  };

  /** Gives `undefined` when the temporary file has no room. */
  private async spool(
    entry: ZipEntry,
    tree: Tree,
    output: Output,
    call: Call,
    task: TaskControl,
  ): Promise<Zipped | undefined> {
    const place = { path: this.temp, start: this.offset, expectedEnd: this.expected };
    const spooled = await call('spoolEntry', tree, output, entry, place, task.step('Writing'));
    if (spooled) this.offset = spooled.end;
    return spooled;
  }

  private async sendGathered(call: Call, task: TaskControl): Promise<void> {
    const tree = wholeFile(fileSource(await this.gathered(), this.name));
    await call('streamTo', tree, { kind: 'bytes' }, this.send, task.step('Downloading the finished files'));
    void removeTemp(this.temp);
  }

  private async stream(
    entry: ZipEntry,
    tree: Tree,
    output: Output,
    call: Call,
    task: TaskControl,
  ): Promise<Zipped> {
    if (!this.sink) await this.vital(this.sendGathered(call, task));
    const start = this.offset;
    const put = (chunk: Uint8Array): Promise<void> => {
      this.offset += chunk.length;
      return this.send(chunk);
    };
    try {
      return await call('streamEntryTo', tree, output, entry, put, task.step('Writing'));
    } catch (error) {
      throw this.offset === start ? error : new Error(`${causeOf(error)} ${PART_WAS_SENT}`);
    }
  }

  async write(path: string, tree: Tree, output: Output, call: Call, task: TaskControl): Promise<void> {
    const knownLength = output.kind === 'bytes' ? lengthOf(tree) : undefined;
    const entry = { name: path, time: new Date(), knownLength };
    const start = this.offset;
    const spooled = this.sink ? undefined : await this.spool(entry, tree, output, call, task);
    const zipped = spooled ?? (await this.stream(entry, tree, output, call, task));
    this.directory.push(directoryRecord(entry, zipped, start));
  }

  /** A ZIP with nothing in it is not downloaded. */
  async close(): Promise<void> {
    const { directory, offset } = this;
    if (directory.length === 0) return this.abort();
    const size = directory.reduce((sum, { length }) => sum + length, 0);
    const ending = [...directory, directoryEnd(directory.length, offset, size)];
    if (!this.sink) {
      const zip = new Blob([await this.gathered(), ...ending], { type: 'application/zip' });
      return handOver(zip, this.name, () => removeTemp(this.temp));
    }
    for (const part of ending) await this.send(part);
    (await this.sink).close();
  }

  abort(): void {
    void this.sink?.then((sink) => sink.abort());
    void removeTemp(this.temp);
  }
}
