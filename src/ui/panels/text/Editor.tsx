import { defaultKeymap, history, historyKeymap, toggleLineComment } from '@codemirror/commands';
import { Compartment, EditorState, Transaction, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, type ViewUpdate } from '@codemirror/view';
import { useEffect, useRef, type ReactNode } from 'react';
import { attempt } from '../../../store/notices';
import { colours } from './colours';
import { markLayer, mistakeMarks } from './marks';
import { readPasted } from './otherNotation';
import { typeText, useSheet } from './sheet';
import { theme } from './theme';
import { useSoundingCells } from './useSoundingCells';

const mistakes = markLayer();
const sounding = markLayer();
const validity = new Compartment();

function onUpdate({ docChanged, transactions, changes, state }: ViewUpdate): void {
  if (!docChanged || transactions.every((each) => each.annotation(Transaction.remote))) return;
  const text = state.doc.toString();
  typeText(text, performance.now());
  if (
    !useSheet.getState().mistake ||
    transactions.some((each) => each.isUserEvent('undo') || each.isUserEvent('redo'))
  )
    return;
  let inserted = '';
  changes.iterChanges((_from, _to, _newFrom, _newTo, piece) => (inserted += piece.toString()));
  // A few cells pasted into a row are a slip to mend, not another piece.
  const isPiece = inserted.trim().includes('\n') || (inserted === text && text.trim().includes(' '));
  if (isPiece) attempt(() => readPasted(inserted));
}

/** Left to type into coloured text itself, Chromium keeps the colour in an inline style, which the page's policy forbids. */
function insertTyped({ inputType, data, cancelable }: InputEvent, view: EditorView): boolean {
  if (inputType !== 'insertText' || data === null || !cancelable) return false;
  // The editor hears late of a selection that was made just before the key.
  document.dispatchEvent(new Event('selectionchange'));
  view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
  return true;
}

function extensions(): Extension {
  return [
    theme,
    lineNumbers(),
    history(),
    keymap.of([{ key: 'Mod-/', run: toggleLineComment }, ...defaultKeymap, ...historyKeymap]),
    EditorState.languageData.of(() => [{ commentTokens: { line: '//' } }]),
    EditorView.contentAttributes.of({ 'aria-label': 'Notation', tabindex: '0' }),
    EditorView.updateListener.of(onUpdate),
    EditorView.domEventHandlers({ beforeinput: insertTyped }),
    validity.of([]),
    colours,
    mistakes.extension,
    sounding.extension,
  ];
}

/** How many characters two texts share at their starts, and then at their ends. */
function commonEnds(a: string, b: string): [start: number, end: number] {
  const most = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < most && a[start] === b[start]) start++;
  while (start + end < most && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return [start, end];
}

/** Changes no more than differs, so the caret and the scroll stay where they are. */
function showSheet(view: EditorView): void {
  const { text, mistake } = useSheet.getState();
  const shown = view.state.doc.toString();
  const [start, end] = commonEnds(shown, text);
  const changes = view.state.changes({
    from: start,
    to: shown.length - end,
    insert: text.slice(start, text.length - end),
  });
  const attributes = mistake ? { 'aria-invalid': 'true', 'aria-description': mistake.message } : undefined;
  view.dispatch({
    changes,
    annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
    effects: [
      mistakes.set(mistake ? mistakeMarks(changes.apply(view.state.doc), mistake.position) : []),
      validity.reconfigure(attributes ? EditorView.contentAttributes.of(attributes) : []),
    ],
  });
}

export function Editor(): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);
  const text = useSheet((sheet) => sheet.text);
  const mistake = useSheet((sheet) => sheet.mistake);
  useEffect(() => {
    if (!host.current) return undefined;
    // In a document CodeMirror adds a <style>, which the page's policy forbids. In a shadow root it adopts a sheet.
    const root = host.current.shadowRoot ?? host.current.attachShadow({ mode: 'open' });
    const view = new EditorView({
      doc: useSheet.getState().text,
      extensions: extensions(),
      parent: root,
      root,
    });
    editor.current = view;
    return () => view.destroy();
  }, []);
  useEffect(() => editor.current && showSheet(editor.current), [text, mistake]);
  useSoundingCells(editor, sounding);
  return <div className="editor" data-typing ref={host} />;
}
