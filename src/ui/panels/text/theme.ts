import { EditorView } from '@codemirror/view';

const FAMILIES = ['kick', 'snare', 'hat', 'tom', 'cymbal', 'percussion'];

/** The editor is in a shadow root, which the page's style sheets do not reach, though their colours do. */
export const theme = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: 'inherit', scrollbarWidth: 'thin' },
  '.cm-content': { padding: '8px 0', caretColor: 'var(--text)' },
  '.cm-gutters': { border: 'none', background: 'var(--page)', color: 'var(--muted)', fontSize: '10px' },
  '.comment': { color: 'var(--muted)', fontStyle: 'italic' },
  '.rest': { color: 'var(--muted)' },
  '.keyword': { color: 'var(--focus)' },
  '.number': { color: 'var(--accent-text)' },
  ...Object.fromEntries(
    FAMILIES.map((family) => [
      `.${family}`,
      { color: `color-mix(in srgb, var(--${family}) var(--ink-share), var(--text))`, fontWeight: '600' },
    ]),
  ),
  '.mistaken-line': { background: 'color-mix(in srgb, var(--danger) 8%, transparent)' },
  '.mistake': {
    background: 'color-mix(in srgb, var(--danger) 25%, transparent)',
    textDecoration: 'underline wavy var(--danger)',
    textDecorationSkipInk: 'none',
  },
  '.mistake, .mistake *': { color: 'var(--text)' },
  '.sounding, .sounding *': { background: 'var(--text)', color: 'var(--page)' },
});
