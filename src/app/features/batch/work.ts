// One file of a batch, on its way through the steps.
import { checksumText } from '../../../engine/analysis/checksums/names';
import type { Content } from '../../../engine/document/history';
import { fileSource, type Tree, wholeFile } from '../../../engine/document/piece';
import { measureSwap, swapTree } from '../../../engine/document/swap';
import { transformTree } from '../../../engine/document/transform-tree';
import { withExtension } from '../../../engine/formats/file-names';
import { describeFamily, RP2040 } from '../../../engine/formats/firmware/families';
import {
  convertFirmware,
  FIRMWARE_FORMATS,
  type Firmware,
  otherImages,
} from '../../../engine/formats/firmware/model';
import { DEFAULT_TEXT_OPTIONS, TEXT_FORMATS } from '../../../engine/formats/written/options';
import { openFile, type Readers, rawContent } from '../../../engine/jobs/opening';
import type { Output } from '../../../engine/jobs/output';
import type { Planned } from '../../../engine/recipes/plan';
import type { StepAction } from '../../../engine/recipes/steps';
import { isInPlace } from '../../../engine/recipes/transforms';
import { InputError } from '../../../engine/values/input-error';
import { plural } from '../../../engine/values/quantity';
import type { Call } from '../../../hosts/browser/client';
import { newTempPath, removeTemp, type TempPath } from '../../../hosts/browser/temp-files';
import type { TaskControl } from '../../workspace/tasks';
import type { BatchFile } from './store';

class Work {
  content: Content = { tree: null, base: 0n };
  firmware?: Firmware;
  converted?: Output;
  readonly remarks: string[] = [];
  readonly checksums: [step: number, name: string, value: string][] = [];
  readonly temps: TempPath[] = [];

  constructor(
    public path: string,
    private readonly call: Call,
    private readonly task: TaskControl,
  ) {}

  get output(): Output {
    const { converted, firmware, content } = this;
    const output =
      converted ?? (firmware ? { kind: 'firmware', base: content.base, firmware } : { kind: 'bytes' });
    if (output.kind === 'bytes' && content.tree?.missing)
      throw new InputError(
        'This image has gaps, which a binary file cannot hold. Open it in a tab and use “Fill gaps” first.',
      );
    return output;
  }

  async open(file: File, readsFirmware: boolean, key?: string): Promise<void> {
    const readers: Readers = {
      recognise: (given) => this.call('recogniseFile', given),
      read: (...args) => this.call('readFirmwareFile', ...args, this.task.step('Reading')),
    };
    const {
      content,
      firmware,
      warnings = [],
    } = readsFirmware
      ? await openFile(file, file.name, readers, { image: key })
      : rawContent(file, file.name);
    this.content = content;
    this.firmware = firmware;
    if (firmware) this.remarks.push(`Read as ${FIRMWARE_FORMATS[firmware.format].name}.`, ...warnings);
    const unit = this.firmware?.addressUnit ?? 1;
    if (unit > 1) this.remarks.push(`Its addresses count ${8 * unit}-bit words.`);
  }

  /** Puts the name of its image in that of its file: "blink-RP2040.hex". */
  nameAfter(image: string): void {
    const suffix = image
      .replace(/ \(0x\w+\)$/, '')
      .replace(/[^\p{L}\d]+/gu, '-')
      .replace(/-$/, '');
    this.path = this.path.replace(/(\.[^./]*)?$/, `-${suffix}$&`);
  }

  private change(tree: Tree, leftOver: number): void {
    this.content = { ...this.content, tree };
    if (leftOver) this.remarks.push(`${plural(leftOver, 'byte')} left over, unchanged.`);
  }

  private convert({ firmware, text, options }: Extract<StepAction, { kind: 'format' }>): void {
    const { base } = this.content;
    if (firmware) {
      const isNewUf2 = firmware === 'uf2' && this.firmware?.format !== 'uf2';
      const details = {
        ...convertFirmware(this.firmware, firmware),
        ...(isNewUf2 && { family: RP2040 }),
        ...options,
      };
      this.converted = { kind: 'firmware', base, firmware: details };
      if (isNewUf2 || options) this.remarks.push(`Its blocks are for ${describeFamily(details.family)}.`);
    } else
      this.converted = text
        ? { kind: 'text', base, options: { ...DEFAULT_TEXT_OPTIONS, format: text } }
        : { kind: 'bytes' };
    const { extension = '.bin' } = firmware ? FIRMWARE_FORMATS[firmware] : text ? TEXT_FORMATS[text] : {};
    this.path = this.path.replace(/[^/]*$/, (name) => withExtension(name, extension));
  }

  async apply({ name, action, other }: Planned, number: number): Promise<void> {
    const { tree, base } = this.content;
    const progress = this.task.step(name);
    if (action.kind === 'swap') {
      this.change(swapTree(tree, action.swap), measureSwap(tree, action.swap).leftOver);
    } else if (action.kind === 'format') {
      this.convert(action);
    } else if (action.kind === 'checksums') {
      const { values } = await this.call('checkOutput', tree, this.output, action.names, progress);
      for (const [own, value] of Object.entries(values))
        this.checksums.push([number, own, checksumText(own, value)]);
    } else if (isInPlace(action)) {
      const made = transformTree(tree, action);
      this.change(made.tree, made.leftOver);
    } else {
      const temp = newTempPath();
      this.temps.push(temp);
      const { blob, remark } = await this.call('derive', tree, other, base, action, temp, progress);
      this.content = { tree: wholeFile(fileSource(blob, this.path)), base: 0n };
      // The result is plain bytes, whatever the file was.
      if (this.firmware) this.convert({ kind: 'format' });
      this.firmware = undefined;
      this.converted = undefined;
      if (remark) this.remarks.push(remark);
    }
  }
}

/**
 * What the steps make of a file. Each image of a file that has several goes through them in turn. Those end in one file
 * where that keeps its format, and otherwise in a file each.
 */
export async function* resultsOf(
  { file, path }: BatchFile,
  plan: readonly Planned[],
  readsFirmware: boolean,
  call: Call,
  task: TaskControl,
): AsyncGenerator<Work> {
  const setsFamily = plan.some(({ action }) => action.kind === 'format' && action.options);
  let source = file;
  let keys: (string | undefined)[] = [undefined];
  for (let i = 0; i < keys.length; i++) {
    const work = new Work(path, call, task);
    try {
      await work.open(source, readsFirmware, keys[i]);
      const { images = [], format } = work.firmware ?? {};
      if (i === 0 && images.length > 1) keys = images.map(({ key }) => key);
      if (setsFamily && format === 'uf2' && otherImages(work.firmware).length)
        throw new InputError(
          'This file has images for several chip families, and setting one family would mix them. Leave “Family” empty.',
        );
      for (const [number, step] of plan.entries()) await work.apply(step, number + 1);
      const { output } = work;
      const isWholeFile = output.kind === 'firmware' && output.firmware.original !== undefined;
      if (isWholeFile && i + 1 < keys.length) {
        const { tree, base } = work.content;
        source = new File([await call('updateOriginal', tree, base, output.firmware)], file.name);
        continue;
      }
      if (isWholeFile && keys.length > 1)
        work.remarks.push(`The steps were applied to all its ${keys.length} images.`);
      else if (keys.length > 1) work.nameAfter(images[i]?.name ?? '');
      yield work;
    } finally {
      for (const temp of work.temps) void removeTemp(temp);
    }
  }
}
