// `nybble guess --expect`: where a value that the user knows is stored.
import { readExpected } from '../engine/analysis/known-value/expected';
import {
  FIT_NAMES,
  movedBy,
  nameOfStorage,
  type ValueReading,
} from '../engine/analysis/known-value/readings';
import { formatOffset } from '../engine/document/address';
import { findKnownValue } from '../engine/jobs/known-values';
import { InputError } from '../engine/values/input-error';
import { plural } from '../engine/values/quantity';
import { about, type Input, type InputOptions, openInput, partOf } from './input';
import { say, warn, withProgress } from './messages';
import { jsonRows, type OutputOptions, writeResult } from './output';

export interface ExpectOptions extends InputOptions, OutputOptions {
  expect: string[];
  code?: keyof ValueReading['code'];
  json?: boolean;
}

function lineOf(reading: ValueReading, base: bigint): string {
  const { start, fit, values, summary } = reading;
  const columns = [
    formatOffset(base, start),
    nameOfStorage(reading).padEnd(12),
    FIT_NAMES[fit].padEnd(13),
    values.join(', '),
  ];
  return `${columns.join('  ')}${summary && `  (${summary})`}\n`;
}

export async function printKnownValue(paths: string[], options: ExpectOptions): Promise<void> {
  const { expect: values, code, json } = options;
  if (values.length !== paths.length)
    throw new InputError(
      `Give one --expect for each file, in the same order. This has ${plural(paths.length, 'file')} and ${plural(values.length, 'value')}.`,
    );
  for (const value of values) about('--expect', () => readExpected(value));
  const inputs: Input[] = [];
  for (const path of paths) inputs.push(await openInput(path, options));
  const [{ content, range }] = inputs as [Input];
  const found = await withProgress('Searching', (progress) =>
    findKnownValue(values, progress, ...inputs.map((input) => partOf(input).tree)),
  );
  const readings = found.readings.map((reading) => movedBy(reading, range.start));
  const [best] = readings;
  if (code && !best) throw new InputError(found.advice ?? '');
  for (const remark of found.remarks) warn(remark);
  if (found.advice) say(found.advice);
  await writeResult(options, 'Writing', () => {
    if (code && best) return [`${best.code[code]}\n`];
    return json ? jsonRows([readings]) : readings.map((reading) => lineOf(reading, content.base));
  });
}
