import { quote } from '../../values/input-error';
import { plural } from '../../values/quantity';
import { AddressSteps } from './address-steps';
import { type FirmwareReading, ImageBuilder } from './image';
import { type Lines, lengthFault } from './lines';
import type { Firmware, ReadChoice } from './model';

const [LOWER_S, ZERO] = [115, 48];
/** The bytes of the address in S0 to S9. There is no S4. */
const ADDRESS_SIZES = [2, 2, 3, 4, 0, 2, 3, 4, 3, 2];

function faultOf(lines: Lines, addressSize: number): string | undefined {
  if (((lines.bytes[lines.start] ?? 0) | 32) !== LOWER_S) return 'A record must start with S.';
  if (!addressSize) return `${quote(lines.text(2))} is not a record type; those are S0 to S3 and S5 to S9.`;
  const fault = lines.decode(2);
  if (fault) return fault;
  if (lines.size < addressSize + 2)
    return 'The record is too short: it needs a length, an address and a checksum.';
  return lengthFault(lines.field(0, 1), lines.size - 1) ?? lines.checksumFault(255);
}

export function readSRecord(lines: Lines, choice: ReadChoice): FirmwareReading {
  const image = new ImageBuilder(lines.bytes.length >>> 1);
  const unit = choice.addressUnit ?? 1;
  const firmware: Firmware = { format: 'srec', counted: false, addressUnit: unit };
  const steps = new AddressSteps();
  let [records, hasBegun, hasEnded] = [0, false, false];

  while (lines.next()) {
    const { number, record } = lines;
    const type = (lines.bytes[lines.start + 1] ?? 0) - ZERO;
    const addressSize = ADDRESS_SIZES[type] ?? 0;
    const isData = type >= 1 && type <= 3;
    const fault = faultOf(lines, addressSize);
    if (fault && lines.isProse(!hasBegun || hasEnded) && !/^s\d[\da-f]{4}/i.test(lines.text(6))) {
      image.skipped.add(number);
      continue;
    }
    hasBegun = true;
    if (isData) records++;
    if (fault) {
      image.refuse(number, fault);
      continue;
    }
    const address = lines.field(1, addressSize);
    if (isData) {
      steps.add(address, lines.size - addressSize - 2);
      image.add(unit * address, record, 1 + addressSize, lines.size - 1, number);
      firmware.addressSize = Math.max(firmware.addressSize ?? 0, addressSize);
      hasEnded = false;
    } else if (type === 0) {
      firmware.header ??= String.fromCharCode(...record.subarray(3, lines.size - 1));
    } else if (type <= 6) {
      const isRight = address === records % 256 ** addressSize;
      if (!isRight && !firmware.counted)
        image.warnings.push(
          `Line ${number} counts ${plural(address, 'data record')}, but there are ${records}.`,
        );
      firmware.counted = true;
    } else {
      [firmware.start, hasEnded] = [unit * address, true];
    }
  }
  const likely = choice.addressUnit === undefined ? steps.unitFor(image) : 1;
  if (likely > 1) return readSRecord(lines.again(), { addressUnit: likely });
  image.remarks.push(...steps.remarks(unit));
  if (!hasEnded)
    image.warnings.push(
      `The end record is missing${firmware.counted ? '' : ', so the file may be cut short'}.`,
    );
  return { ...image.finish({ ...firmware, crlf: lines.crlf }), otherUnit: steps.other(unit) };
}
