import { autocompletion, completeFromList } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { Compartment } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { type ReactNode, useEffect, useLayoutEffect, useRef } from 'react';
import { TYPE_NAMES } from '../../../engine/layout/c/known-names';
import { languageOf } from '../../../engine/layout/source';
import type { Fault } from '../../../engine/values/input-error';
import { highlighting, KEYWORDS, languageFor } from './highlighting';
import styles from './layout.module.css';
import { KAITAI_WORDS } from './yaml-language';

interface Props {
  text: string;
  onChange(text: string): void;
  fault?: Fault;
  warnings?: readonly Fault[];
  typeNames?: readonly string[];
  /** A new object takes the focus, and with `at` puts the caret there. */
  focus?: { at?: number };
  /** It scrolls there when that changes, unless the user is typing. */
  shownAt?: number;
}

const language = new Compartment();

/** Left to itself, Chromium gives text typed over coloured text an inline style, which the page's policy refuses. */
const typingOverSelection = EditorView.domEventHandlers({
  beforeinput(event, editor) {
    const selection = getSelection();
    const range = selection?.type === 'Range' && selection.getRangeAt(0);
    if (event.inputType !== 'insertText' || !event.data || !range) return false;
    // The editor learns of a selection a moment after the browser does.
    if (editor.state.selection.main.empty) {
      const anchor = editor.posAtDOM(range.startContainer, range.startOffset);
      editor.dispatch({ selection: { anchor, head: editor.posAtDOM(range.endContainer, range.endOffset) } });
    }
    editor.dispatch(editor.state.replaceSelection(event.data), {
      userEvent: 'input.type',
      scrollIntoView: true,
    });
    return true;
  },
});

export function SourceEditor(props: Props): ReactNode {
  const { text, fault, warnings, focus, shownAt } = props;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const latest = useRef(props);
  /** What the editor last reported. Only other text is written back into it. */
  const typed = useRef(text);
  useLayoutEffect(() => {
    latest.current = props;
  });

  useLayoutEffect(() => {
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      doc: typed.current,
      extensions: [
        lineNumbers(),
        EditorView.lineWrapping,
        history(),
        bracketMatching(),
        highlighting,
        typingOverSelection,
        language.of(languageFor(typed.current)),
        placeholder('<4sHHI   or   struct header { uint32_t size; … };'),
        autocompletion({
          icons: false,
          override: [
            (context) => {
              const words = { c: [...TYPE_NAMES, ...KEYWORDS], kaitai: KAITAI_WORDS, python: undefined }[
                languageOf(typed.current)
              ];
              // In YAML, Enter after a whole word must start a line.
              const isWanted = context.explicit || (words !== KAITAI_WORDS && context.matchBefore(/\w{2}/));
              return words && isWanted
                ? completeFromList([...new Set([...(latest.current.typeNames ?? []), ...words])])(context)
                : null;
            },
          ],
        }),
        // The app's own shortcuts, such as the palette's, stay the app's.
        keymap.of([...defaultKeymap, ...historyKeymap].filter(({ key }) => key !== 'Mod-i')),
        EditorView.contentAttributes.of({ 'aria-label': 'Layout source' }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (!docChanged || state.doc.toString() === typed.current) return;
          typed.current = state.doc.toString();
          latest.current.onChange(typed.current);
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, []);

  useLayoutEffect(() => {
    if (text === typed.current) return;
    typed.current = text;
    view.current?.dispatch({ changes: { from: 0, to: view.current.state.doc.length, insert: text } });
  }, [text]);

  const wanted = languageFor(text);
  useEffect(() => view.current?.dispatch({ effects: language.reconfigure(wanted) }), [wanted]);

  useEffect(() => {
    const editor = view.current;
    if (!editor) return;
    const end = editor.state.doc.length;
    const marked =
      (severity: Diagnostic['severity']) =>
      ({ at, length = 1, message }: Fault): Diagnostic[] =>
        at === undefined
          ? []
          : [{ from: Math.min(at, end), to: Math.min(at + length, end), severity, message }];
    editor.dispatch(
      setDiagnostics(
        editor.state,
        fault ? marked('error')(fault) : (warnings ?? []).flatMap(marked('warning')),
      ),
    );
  }, [fault, warnings]);

  useEffect(() => {
    const editor = view.current;
    if (!editor || editor.hasFocus || shownAt === undefined) return;
    const { top } = editor.lineBlockAt(Math.min(shownAt, editor.state.doc.length));
    editor.scrollDOM.scrollTop = top;
  }, [shownAt]);

  useLayoutEffect(() => {
    const editor = view.current;
    if (!focus || !editor) return;
    editor.focus();
    if (focus.at !== undefined)
      editor.dispatch({
        selection: { anchor: Math.min(focus.at, editor.state.doc.length) },
        scrollIntoView: true,
      });
  }, [focus]);

  return <div ref={parent} className={styles.source} data-invalid={fault !== undefined} />;
}
