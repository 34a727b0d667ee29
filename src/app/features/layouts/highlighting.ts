// Colours for a layout's source. It only tells words apart; the compiler in the worker does the understanding.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { TYPE_NAMES } from '../../../engine/layout/c/known-names';
import { isKaitai } from '../../../engine/layout/source';
import { yamlLanguage } from './yaml-language';

export const KEYWORDS =
  'struct union enum typedef const volatile sizeof alignas if else switch case default break auto until padding packed aligned big little encoding scale checksum hex unit'.split(
    ' ',
  );
const TYPES = new Set(TYPE_NAMES);

const language = StreamLanguage.define({
  startState: () => ({ inComment: false }),
  token(stream, state) {
    if (state.inComment || stream.match('/*')) {
      state.inComment = !stream.match(/.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return 'comment';
    }
    if (stream.match(/\/\/.*/)) return 'comment';
    if (stream.match(/#\s*\w+/)) return 'keyword';
    if (stream.match(/"(\\.|[^"\\])*"|'(\\.|[^'\\])+'/)) return 'string';
    if (stream.match(/0x[\da-f]+|\d+(\.\d+)?/i)) return 'number';
    if (!stream.match(/\w+/)) stream.next();
    const word = stream.current();
    if (KEYWORDS.includes(word) || word === '__attribute__') return 'keyword';
    return TYPES.has(word) || /_t$|^[usi]\d+$/.test(word) ? 'typeName' : null;
  },
  languageData: { commentTokens: { line: '//' } },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--quiet)' },
  { tag: tags.keyword, color: 'var(--byte-control)' },
  { tag: tags.typeName, color: 'var(--byte-printable)' },
  { tag: tags.string, color: 'var(--byte-space)' },
  { tag: tags.number, color: 'var(--byte-full)' },
]);

export const highlighting = syntaxHighlighting(colours);
export const languageFor = (text: string): Extension => (isKaitai(text) ? yamlLanguage : language);
