import { type CommandLine, inputOf, lineOf, option, pathOf } from '../../workspace/command-line';
import type { Tab } from '../../workspace/tab';

export function knownValueCommand(tab: Tab): CommandLine {
  const samples = (tab.otherSamples ?? []).filter(({ value }) => value.trim());
  const files = samples.flatMap(({ tabName, value }) => (tabName === undefined ? [] : { tabName, value }));
  const values = [tab.knownValue ?? '', ...files.map(({ value }) => value)];
  return lineOf(
    tab,
    'guess',
    [
      ...files.map(({ tabName }) => pathOf(tabName)),
      ...values.map((value) => option('expect', value.trim())),
      ...inputOf(tab, tab.guessRange),
    ],
    [
      files.length < samples.length &&
        'It leaves out the samples that you typed. Save each as a file to add it.',
    ],
  );
}
