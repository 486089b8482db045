import { inTurn } from '../../music/edit/change';
import { addHit, eraseStep, placedAt } from '../../music/edit/hits';
import { rowOf } from '../../music/edit/rows';
import { createHit } from '../../music/model/create';
import { stepCount, stepTick } from '../../music/time/steps';
import { currentProject, edit, perProject } from '../../store/project';
import { currentRowRef, stepOf } from '../../store/selection';
import { setView, useView } from '../../store/view';

/** Strokes this close are played together, and share a step. */
const CHORD_MS = 50;

const lastChord = perProject(() => ({ atMs: -Infinity, tick: 0 }));

/** While stopped: writes a stroke at the cursor, and moves the cursor on. */
export function enterStep(drumId: string, velocity: number, atMs: number): void {
  const project = currentProject();
  const view = useView.getState();
  const chord = lastChord();
  if (Math.abs(atMs - chord.atMs) > CHORD_MS) {
    const { pattern, lane, alternate } = rowOf(project, currentRowRef(view.cursor.drumId));
    const step = stepOf(project, view, view.cursor);
    Object.assign(chord, { atMs, tick: stepTick(lane.stepSize, step) });
    setView({
      cursor: { drumId: view.cursor.drumId, step: (step + 1) % stepCount(pattern, lane, alternate) },
      anchor: undefined,
    });
  }
  const ref = currentRowRef(drumId);
  const { pattern, lane, alternate } = rowOf(project, ref);
  const { step } = placedAt(createHit(0), chord.tick, lane.stepSize);
  const hit = createHit(step % stepCount(pattern, lane, alternate), { velocity });
  edit(inTurn([eraseStep(ref, hit.step), addHit(ref, hit)]), `chord ${chord.atMs}`);
}
