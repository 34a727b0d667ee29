import { beforeEach, expect, test, vi } from 'vitest';
import { literal } from '../../../engine/document/piece';
import { streamTo } from '../../../hosts/browser/sending';
import { streamEntryTo } from '../../../hosts/browser/zip-entries';
import { openStreamedDownload } from '../../files/saving/streamed-download';
import { ZipDestination } from './zip-destination';

vi.mock('../../files/saving/streamed-download', () => ({ openStreamedDownload: vi.fn() }));
vi.mock('../../../hosts/browser/temp-files', () => ({ newTempPath: vi.fn(), removeTemp: vi.fn() }));

const sink = { write: vi.fn(async () => {}), close: vi.fn(), abort: vi.fn() };
const task = { step: () => () => {} };

/** Writes a file where there is no room for a temporary one. */
function stream(zip, job = streamEntryTo) {
  const jobs = { spoolEntry: () => undefined, streamTo, streamEntryTo: job };
  const call = async (name, ...args) => jobs[name](...args);
  return zip.write('a', literal(Uint8Array.of(1)), { kind: 'bytes' }, call, task);
}

async function failMidway(_tree, _output, _entry, write) {
  await write(new Uint8Array(10));
  throw new Error('The file has changed.');
}

beforeEach(() => {
  vi.clearAllMocks();
  openStreamedDownload.mockResolvedValue(sink);
});

test('a file that fails after a part of it was streamed says so, and the next goes on', async () => {
  const zip = new ZipDestination('a.zip', 0);
  await expect(stream(zip, failMidway)).rejects.toThrow(
    /^The file has changed\. Part of this file was already written/,
  );
  await stream(zip);
  await zip.close();
  const sent = Buffer.concat(sink.write.mock.calls.map(([chunk]) => chunk));
  const directory = sent.readUInt32LE(sent.length - 6);
  expect(sent.readUInt32LE(directory + 42)).toBe(10);
  expect(sink.close).toHaveBeenCalledOnce();
});

test('a stream that holds no whole file ends as a failed download', async () => {
  const zip = new ZipDestination('a.zip', 0);
  await expect(stream(zip, failMidway)).rejects.toThrow();
  await zip.close();
  await vi.waitFor(() => expect(sink.abort).toHaveBeenCalledOnce());
  expect(sink.close).not.toHaveBeenCalled();
});
