import { RangeSetBuilder } from '@codemirror/state';
import {
  Decoration,
  ViewPlugin,
  type DecorationSet,
  type EditorView,
  type ViewUpdate,
} from '@codemirror/view';
import { STATEMENTS } from '../../../formats/ownText/names';
import { noteForLabel } from '../../../formats/scanning/noteForLabel';
import { articulationByName } from '../../../music/maps/articulationByName';
import { drumFamily } from '../../../music/model/generalMidi';

/** Of a longer line, the rest is left plain. */
const MOST_COLOURED_CHARS = 5000;
const KEYWORD = new RegExp(`^ *(?:(?:${STATEMENTS})\\b(?! *[|=])|\\+\\w+)`, 'i');
const LABEL = /^ *("[^"]*"|\$?[\p{L}\d_]+(?:[ -](?!(?:[xXgo]+|length|swing|every|on)\b)\p{L}{2,})*)/u;
const STATEMENT_TOKENS =
  /(?<comment>\/\/.*)|(?<name>"[^"]*")|(?<keyword>\+[a-z]+)|(?<number>(?<![\p{L}\d])x?\d[\d.+/%=-]*)/gu;
const ROW_TOKENS =
  /(?<comment>\/\/.*)|(?<keyword>\+[a-z]+|\b(?:length|swing|every|priority|on|to|end|auto)\b(?: [\d.]+)?|\$\w+|E\([^)]*\))|(?<number>\[[^\]]*\]?|\d+\/\d+[t.]?|\*\d+)|(?<rest>[-.|()]+)|(?<hit>[xXgfFdDoObB#1-9]+)/gu;

export type Token = [from: number, to: number, kind: string];

/** The coloured stretches of one line. A row's label and hits take its drum's colour. */
export function tokensOf(line: string): Token[] {
  const keyword = KEYWORD.exec(line)?.[0];
  const label = keyword ? undefined : LABEL.exec(line);
  const name = label?.[1]?.replaceAll('"', '') ?? '';
  const note = noteForLabel(name);
  const family = note === undefined ? (articulationByName(name)?.family ?? 'percussion') : drumFamily(note);
  const head = keyword ?? label?.[0] ?? '';
  const tokens: Token[] = head ? [[0, head.length, keyword ? 'keyword' : family]] : [];
  for (const found of line.slice(head.length).matchAll(keyword ? STATEMENT_TOKENS : ROW_TOKENS)) {
    const [kind = ''] = Object.entries(found.groups ?? {}).find(([, text]) => text !== undefined) ?? [];
    const from = head.length + found.index;
    tokens.push([from, from + found[0].length, kind === 'hit' ? family : kind]);
  }
  return tokens;
}

function colour({ state: { doc }, viewport }: EditorView): DecorationSet {
  const marks = new RangeSetBuilder<Decoration>();
  for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
    const line = doc.line(number);
    for (const [from, to, kind] of tokensOf(line.text.slice(0, MOST_COLOURED_CHARS)))
      marks.add(line.from + from, line.from + to, Decoration.mark({ class: kind }));
  }
  return marks.finish();
}

export const colours = ViewPlugin.define(
  (view) => ({
    marks: colour(view),
    update({ docChanged, viewportChanged }: ViewUpdate): void {
      if (docChanged || viewportChanged) this.marks = colour(view);
    },
  }),
  { decorations: ({ marks }) => marks },
);
