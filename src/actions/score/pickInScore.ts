import { laneOf } from '../../music/edit/change';
import type { Ticks } from '../../music/model/types';
import type { Head } from '../../music/score/Score';
import { stepsIn } from '../../music/time/steps';
import { setView, showPattern, useView } from '../../store/view';
import { selectCell, showAlternate } from '../cells';
import { patternInGrid } from '../patterns';
import { selectBars, strideAt } from '../song/selecting';

/** Selects the hit that a head stands for, in whichever pattern and alternate holds it. */
export function selectHead({ drum, source }: Head, songTick: Ticks | undefined): void {
  if (songTick !== undefined) {
    selectBars(strideAt(songTick, 'bar'), songTick);
    const { stepSize, hits } = laneOf(patternInGrid(), drum.id);
    const wanted = stepsIn(stepSize, songTick - strideAt(songTick, 'bar').fromTick);
    const [nearest] = hits.toSorted((a, b) => Math.abs(a.step - wanted) - Math.abs(b.step - wanted));
    if (nearest) selectCell({ drumId: drum.id, step: nearest.step }, false);
  } else if (source) {
    showPattern(source.patternId);
    if (useView.getState().alternates[drum.id] !== source.alternate) showAlternate(drum.id, source.alternate);
    selectCell({ drumId: drum.id, step: source.step }, false);
  }
  setView({ inspector: 'hit' });
}
