import type { Query } from '../../../engine/analysis/search/query';
import { DEFAULT_QUERY } from '../../../engine/analysis/search/query';
import type { CommandLine } from '../../workspace/command-line';
import { inputOf, lineOf, option } from '../../workspace/command-line';
import type { Tab } from '../../workspace/tab';

export function findCommand(
  tab: Tab,
  { kind, text, encoding, matchCase, type, order, align }: Query,
): CommandLine {
  const isText = kind === 'Text' || kind === 'Regex';
  return lineOf(tab, 'find', [
    option('kind', kind.toLowerCase(), 'hex'),
    kind === 'Text' && option('encoding', encoding, DEFAULT_QUERY.encoding),
    isText && matchCase && '--match-case',
    kind === 'Number' && option('type', type),
    kind === 'Number' && option('order', order, 'any'),
    option('align', align, 1),
    ...inputOf(tab, tab.findRange),
    text.startsWith('-') && '--',
    text,
  ]);
}
