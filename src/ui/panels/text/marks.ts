import { StateEffect, StateField, type Extension, type Range, type Text } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { TextPosition } from '../../../formats/scanning/TextError';

/** Decorations that are set from outside the editor, all at once. */
export interface MarkLayer {
  extension: Extension;
  set(marks: Range<Decoration>[]): StateEffect<DecorationSet>;
}

export function markLayer(): MarkLayer {
  const replace = StateEffect.define<DecorationSet>();
  const extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.findLast((effect) => effect.is(replace))?.value ?? marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
  return { extension, set: (marks) => replace.of(Decoration.set(marks, true)) };
}

/** Tints the line, and underlines the word or the cell at fault. Where something is missing, that is the last one. */
export function mistakeMarks(doc: Text, { line, column }: TextPosition): Range<Decoration>[] {
  const { from, text } = doc.line(Math.min(line, doc.lines));
  const tint = Decoration.line({ class: 'mistaken-line' }).range(from);
  if (text === '') return [tint];
  const at = Math.min(column, text.length) - 1;
  const startsWord = at === 0 || text[at - 1] === ' ';
  const length = (startsWord && /^[\p{L}\d]+/u.exec(text.slice(at))?.[0].length) || 1;
  return [tint, Decoration.mark({ class: 'mistake' }).range(from + at, from + at + length)];
}
