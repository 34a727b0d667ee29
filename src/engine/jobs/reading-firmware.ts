// Jobs that look into a file as it is opened.
import type { FirmwareReading } from '../formats/firmware/image';
import type { FirmwareFormat, ReadChoice } from '../formats/firmware/model';
import { HEAD_SIZE, readFirmware, recogniseFirmware } from '../formats/firmware/read';
import { textOfFile } from '../formats/text-file';
import { type Progress, throttled } from '../io/progress';
import { handOver, type Received } from './hand-over';

export async function recogniseFile(file: Blob): Promise<{ format?: FirmwareFormat; isText: boolean }> {
  const head = new Uint8Array(await file.slice(0, HEAD_SIZE).arrayBuffer());
  const tail = new Uint8Array(await file.slice(-HEAD_SIZE).arrayBuffer());
  const text = textOfFile(head);
  return {
    format: recogniseFirmware(head, tail),
    isText: text.replace(/[^\p{Cc}]|\s/gu, '').length < text.length / 10,
  };
}

export async function readFirmwareFile(
  file: Blob,
  format: FirmwareFormat,
  choice: ReadChoice,
  progress?: Progress,
): Promise<Omit<FirmwareReading, 'bytes'> & Received> {
  return handOver(
    readFirmware(new Uint8Array(await file.arrayBuffer()), format, progress && throttled(progress), choice),
  );
}
