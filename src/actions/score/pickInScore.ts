import type { Ticks } from '../../music/model/types';
import type { Head } from '../../music/score/Score';
import { setView, showPattern, useView } from '../../store/view';
import { selectCell, showAlternate } from '../cells';
import { selectBars, strideAt } from '../song/selecting';

/** Selects the hit that a head stands for, in whichever pattern and alternate holds it. */
export function selectHead({ drum, source }: Head, songTick: Ticks | undefined): void {
  if (songTick !== undefined) selectBars(strideAt(songTick, 'bar'), songTick);
  // A section's opening crash lies in no lane: its switch is in the Song tab.
  if (!source) return setView({ inspector: 'song' });
  showPattern(source.patternId);
  if (useView.getState().alternates[drum.id] !== source.alternate) showAlternate(drum.id, source.alternate);
  selectCell({ drumId: drum.id, step: source.step }, false);
  setView({ inspector: 'hit' });
}
