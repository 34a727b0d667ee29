// The choices that hold for every CSV that Nybble writes.
import { type CsvOptions, DEFAULT_CSV } from '../../../engine/values/csv';
import { recall, remember } from '../../workspace/settings';

const SETTING = 'csv';

export const csvOptions = (): CsvOptions => recall(SETTING, DEFAULT_CSV);

export function setCsvOptions(options: CsvOptions): void {
  remember(SETTING, options);
}
