import type { Query } from '../../../engine/analysis/search/query';
import type { CommandLine } from '../../workspace/command-line';
import { inputOf, lineOf, option } from '../../workspace/command-line';
import type { Tab } from '../../workspace/tab';

const FORMS = {
  any: 'any',
  '1 byte': 'byte',
  '2 bytes, little-endian': 'little',
  '2 bytes, big-endian': 'big',
};

export function findCommand(
  tab: Tab,
  { kind, text, encoding, matchCase, type, order, align, characters = 'any' }: Query,
): CommandLine {
  const isText = kind === 'Text' || kind === 'Regex';
  const table = kind === 'Text' && typeof encoding !== 'string' && encoding;
  return lineOf(
    tab,
    'find',
    [
      option('kind', kind.toLowerCase(), 'hex'),
      kind === 'Text' && typeof encoding === 'string' && option('encoding', encoding, 'UTF-8'),
      table && option('table', table.name),
      kind === 'Relative' && option('characters', FORMS[characters], 'any'),
      isText && matchCase && '--match-case',
      kind === 'Number' && option('type', type),
      kind === 'Number' && option('order', order, 'any'),
      option('align', align, 1),
      ...inputOf(tab, tab.findRange),
      text.startsWith('-') && '--',
      text,
    ],
    [table && !tab.table?.file && `Download the table “${table.name}” first: the command reads its file.`],
  );
}
