import { Decoration, EditorView } from '@codemirror/view';
import { useCallback, useRef, type RefObject } from 'react';
import { cellPlaces } from '../../../formats/ownText/cellPlaces';
import type { PlacedRow } from '../../../formats/ownText/parse';
import { laneOf } from '../../../music/edit/change';
import type { Project } from '../../../music/model/types';
import { passAt } from '../../../music/notes/passes';
import { stepsIn } from '../../../music/time/steps';
import { useView } from '../../../store/view';
import { soundingPattern, type SoundingPattern } from '../../hooks/soundingPattern';
import { usePlayhead } from '../../hooks/usePlayhead';
import type { MarkLayer } from './marks';
import { useSheet } from './sheet';

const SOUNDING = Decoration.mark({ class: 'sounding' });

function soundingOffsets(rows: PlacedRow[], project: Project, { pattern, tick }: SoundingPattern): number[] {
  return rows.flatMap(({ patternIndex, drumIndex, alternate, offsets }) => {
    const drum = project.drums[drumIndex];
    if (!drum || project.patterns[patternIndex]?.id !== pattern.id) return [];
    const lane = laneOf(pattern, drum.id);
    const pass = passAt(pattern, lane, tick);
    if (pass.alternate !== lane.alternates[alternate ?? -1]) return [];
    return offsets[Math.floor(stepsIn(lane.stepSize, tick - pass.startTick))] ?? [];
  });
}

/** Marks the cell that each row is playing, and with Follow on keeps it in view while the user is elsewhere. */
export function useSoundingCells(editor: RefObject<EditorView | undefined>, layer: MarkLayer): void {
  const places = useRef<{ text: string; rows: PlacedRow[] }>(undefined);
  const marked = useRef('');
  usePlayhead(
    useCallback(
      (playhead) => {
        const heard = soundingPattern(playhead);
        const view = editor.current;
        const { text, project } = useSheet.getState();
        if (!view || view.composing || view.state.doc.length !== text.length) return;
        let offsets: number[] = [];
        if (heard && project && project.textDraft === undefined) {
          if (places.current?.text !== text) places.current = { text, rows: cellPlaces(text) };
          offsets = soundingOffsets(places.current.rows, project, heard);
        }
        if (offsets.join() === marked.current) return;
        marked.current = offsets.join();
        const follows =
          offsets.length > 0 && useView.getState().follow && !view.hasFocus && !view.dom.matches(':hover');
        view.dispatch({
          effects: [
            layer.set([...new Set(offsets)].map((offset) => SOUNDING.range(offset, offset + 1))),
            ...(follows
              ? [EditorView.scrollIntoView(Math.max(...offsets), { yMargin: 24, xMargin: 24 })]
              : []),
          ],
        });
      },
      [editor, layer],
    ),
  );
}
