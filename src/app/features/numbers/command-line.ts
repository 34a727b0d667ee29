import type { CommandLine } from '../../workspace/command-line';
import { inputOf, lineOf } from '../../workspace/command-line';
import type { Tab } from '../../workspace/tab';

export const guessCommand = (tab: Tab): CommandLine => lineOf(tab, 'guess', inputOf(tab, tab.guessRange));
