// The `.tbl` file that `--table` names.
import { type Command, Option } from 'commander';
import { readerOf } from '../engine/io/random-access';
import { rawContent } from '../engine/jobs/opening';
import type { TextTable } from '../engine/values/encodings';
import { InputError } from '../engine/values/input-error';
import {
  FILE_ENCODINGS,
  type FileEncoding,
  loadTable,
  MAX_TABLE_SIZE,
  tooLarge,
} from '../engine/values/table-file';
import { openDiskFile } from '../hosts/node/disk-file';
import { warn } from './messages';

export interface TableOptions {
  table?: string;
  tableEncoding?: FileEncoding;
}

export const takesTable = (command: Command): Command =>
  command
    .option('--table <file>', 'a .tbl file, with lines such as 80=A, to read text by')
    .addOption(
      new Option('--table-encoding <name>', 'of that file, if it is guessed wrongly').choices(FILE_ENCODINGS),
    );

export async function tableOf({ table: path, tableEncoding }: TableOptions): Promise<TextTable | undefined> {
  if (path === undefined) {
    if (tableEncoding) throw new InputError('--table-encoding goes with --table.');
    return undefined;
  }
  const file = await openDiskFile(path, async ({ size }) => size > MAX_TABLE_SIZE);
  try {
    if (file.size > MAX_TABLE_SIZE) throw new InputError(`${path}: ${tooLarge()}`);
    const bytes = readerOf(rawContent(file, path).content.tree).read(0, file.size);
    return loadTable(path, bytes, warn, tableEncoding);
  } finally {
    await file.close();
  }
}
