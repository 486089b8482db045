import { patchHits } from '../../music/edit/hits';
import { hitsIn, patchRegion } from '../../music/edit/region';
import type { Hit } from '../../music/model/types';
import { edit, projectStore, useProject } from '../../store/project';
import { selectedRegion, stepOf } from '../../store/selection';
import type { Cell } from '../../store/view';
import { useCursorRow, type CursorRow } from '../hooks/useCursorRow';
import { useSelecting } from '../hooks/useSelecting';

type Patch = Partial<Hit> | ((hit: Hit) => Partial<Hit>);

export interface ChosenHits {
  row: CursorRow | undefined;
  step: number;
  isRange: boolean;
  /** Those on the cursor's step, or in the range. */
  hits: Hit[];
  /** The one whose settings are shown, and its place among them. */
  hit: Hit | undefined;
  index: number;
  choose(index: number): void;
  /** Changes that hit, or every hit in the range. */
  set(patch: Patch, gesture?: string): void;
}

/** Which of a step's several hits is meant. It holds only until the cursor moves. */
const useChoice = projectStore<{ cursor?: Cell; index: number }>(() => ({ index: 0 }));

export function useChosenHits(): ChosenHits {
  const project = useProject((state) => state.project);
  const view = useSelecting();
  const row = useCursorRow();
  const choice = useChoice();
  const isRange = view.anchor !== undefined;
  const region = selectedRegion(project, view);
  const hits = hitsIn(project, region);
  const index = isRange || choice.cursor !== view.cursor ? 0 : Math.min(choice.index, hits.length - 1);
  const hit = hits[index];
  const choose = (wanted: number): void => useChoice.setState({ cursor: view.cursor, index: wanted });

  const set = (patch: Patch, gesture?: string): void => {
    const patchFor = typeof patch === 'function' ? patch : () => patch;
    if (isRange) return edit(patchRegion(region, patchFor), gesture);
    if (!row || !hit) return;
    edit(
      patchHits(row.ref, (other) => (other === hit ? patchFor(hit) : undefined)),
      gesture,
    );
    // The hits of a step are kept in order of time, so a nudge can change this one's place.
    const { nudgeTicks } = patchFor(hit);
    if (nudgeTicks !== undefined)
      choose(hits.filter((other) => other !== hit && other.nudgeTicks < nudgeTicks).length);
  };
  return { row, step: stepOf(project, view, view.cursor), isRange, hits, hit, index, choose, set };
}
