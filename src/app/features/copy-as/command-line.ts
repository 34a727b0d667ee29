import type { Range } from '../../../engine/document/piece';
import { TEXT_FORMAT_NAMES } from '../../../engine/formats/format-names';
import type { TextOptions } from '../../../engine/formats/written/options';
import { DEFAULT_TEXT_OPTIONS, TEXT_FORMATS } from '../../../engine/formats/written/options';
import type { CommandLine, Word } from '../../workspace/command-line';
import { inputOf, lineOf, option } from '../../workspace/command-line';
import type { Tab } from '../../workspace/tab';

export function convertCommand(tab: Tab, range: Range, options: TextOptions): CommandLine {
  const { format, separator, every } = options;
  const [name] = Object.entries(TEXT_FORMAT_NAMES).find(([, own]) => own === format) ?? [];
  const words: Partial<Record<keyof TextOptions, Word>> = {
    upper: options.upper && '--upper',
    separator: option('separator', separator, DEFAULT_TEXT_OPTIONS.separator),
    every: option('group', every, DEFAULT_TEXT_OPTIONS.every),
    fromRight: options.fromRight && '--from-right',
    fromZero: options.fromZero && '--from-zero',
  };
  const taken = (TEXT_FORMATS[format].takes ?? []).map((key) => words[key]);
  return lineOf(tab, 'convert', [option('to', name), ...taken, ...inputOf(tab, range)]);
}
