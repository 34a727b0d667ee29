import { type Command, Option } from 'commander';
import { checksumSentence } from '../../engine/analysis/frames/wording';
import type { Frame } from '../../engine/api';
import type { Tree } from '../../engine/document/piece';
import { extensionOf } from '../../engine/formats/file-names';
import { DIRECTIONS } from '../../engine/formats/log/frame-list';
import {
  cellsOfFrame,
  type FrameTable,
  fieldsOfFrame,
  frameChunks,
  framesIn,
  tableOfLog,
  verdictText,
} from '../../engine/jobs/frame-output';
import { guessesOfLayout } from '../../engine/jobs/layout-checks';
import { toJson } from '../../engine/layout/json';
import { toHex } from '../../engine/values/hex';
import { about, openInput } from '../input';
import { type LayoutOptions, takesLayoutChoices, withChoices } from '../layout-options';
import { say, warn } from '../messages';
import {
  checkOutput,
  isTerminal,
  type OutputOptions,
  pathOf,
  takesOutput,
  usesColour,
  withExamples,
  writeResult,
} from '../output';
import { sourceOf, withoutControls } from './decode';

interface Options extends OutputOptions, LayoutOptions {
  id?: string[];
  direction?: string;
  layout?: string;
  reading?: string;
  csv?: boolean;
  json?: boolean;
  apostrophe: boolean;
}

function* jsonLines(tree: Tree, table: FrameTable): Generator<string> {
  // The fields stay text, so that integers keep every digit.
  const fieldsOf = table.source && fieldsOfFrame(table.source, (root) => [...toJson(root)].join(''));
  let before = '[\n  ';
  for (const frame of framesIn(tree, table)) {
    const { fields, error } = fieldsOf?.(frame) ?? {};
    const own = JSON.stringify({ ...frame, bytes: toHex(frame.bytes).toLowerCase(), error });
    yield before + (fields ? `${own.slice(0, -1)},"fields":${fields.replace(/\n\s*/g, '')}}` : own);
    before = ',\n  ';
  }
  yield before.startsWith('[') ? '[]\n' : '\n]\n';
}

function bytesText({ bytes, changed }: Frame, isColoured: boolean): string {
  const marked = new Set(isColoured ? changed : []);
  return toHex(bytes, ' ').replace(/\w\w/g, (pair, at) =>
    marked.has(at / 3) ? `\x1b[1;33m${pair}\x1b[0m` : pair,
  );
}

function* plainLines(tree: Tree, table: FrameTable, isColoured: boolean): Generator<string> {
  const { names, cellsOf } = cellsOfFrame(table.source, { guardsText: false });
  const idWidth = table.list.names.reduce((most, { length }) => Math.max(most, length), 0);
  const directionWidth = table.list.directions.some(Boolean) ? 2 : 0;
  for (const frame of framesIn(tree, table)) {
    const fields = cellsOf(frame).flatMap((cell, i) =>
      cell ? `${names[i]}=${cell}`.replace(/\p{Cc}/gu, '\ufffd') : [],
    );
    const parts = [
      frame.time,
      (frame.direction ?? '').padEnd(directionWidth),
      (frame.id ?? '').padEnd(idWidth),
      bytesText(frame, isColoured),
      ...fields,
      verdictText(frame) === 'wrong' && 'wrong checksum',
    ];
    yield `${parts.filter(Boolean).join('  ')}\n`;
  }
}

async function frames(path: string, options: Options): Promise<void> {
  await checkOutput(options);
  const { layout, id, direction, reading } = options;
  const source = layout === undefined ? undefined : await withChoices(await sourceOf(layout), options);
  for (const guess of source ? guessesOfLayout(source) : []) warn(guess);
  const input = await openInput(path, { from: 'text', reading });
  const { tree } = input.content;
  const table = { ...about(input.name, () => tableOfLog(input, { ids: id, direction })), source };
  for (const remark of [...table.list.remarks, checksumSentence(table.survey)]) say(remark);
  const isCsv = options.csv ?? (!options.json && extensionOf(pathOf(options) ?? '') === 'csv');
  await writeResult(options, 'Writing', (progress) => {
    if (options.json) return jsonLines(tree, table);
    if (!isCsv) return plainLines(tree, table, usesColour(options));
    const chunks = frameChunks(
      tree,
      { kind: 'frames', ...table, csv: { guardsText: options.apostrophe } },
      progress,
    );
    return isTerminal(options) ? withoutControls(chunks) : chunks;
  });
}

export function declare(command: Command): void {
  command
    .description('List the frames of a serial, Modbus, CAN or Bluetooth log')
    .argument('<log>', 'the log, or - for standard input')
    .option(
      '--id <identifiers>',
      'only these, such as 7E8 or 01:03; may be repeated',
      (ids, earlier: string[] = []) => [...earlier, ...ids.split(',')],
    )
    .addOption(
      new Option('--direction <direction>', 'only this direction').choices(DIRECTIONS.filter(Boolean)),
    )
    .option('-l, --layout <layout>', 'reads each frame’s fields; it takes what decode takes')
    .option('--reading <name>', 'another reading of the text than the likeliest')
    .option('--csv', 'print CSV; -o NAME.csv implies it')
    .option('--no-apostrophe', 'in CSV, do not guard text that a spreadsheet would run')
    .addOption(new Option('--json', 'print JSON').conflicts('csv'))
    .action(frames);
  takesOutput(takesLayoutChoices(command));
  withExamples(
    command,
    'nybble frames modbus.log',
    "nybble frames candump.log --id 7E8 --layout '>3BH' --csv",
  );
}
