import { articulationOf } from '../../music/maps/drumArticulation';
import type { DrumFamily } from '../../music/model/generalMidi';
import type { Drum, Pattern, Ticks } from '../../music/model/types';
import { exactPassTicks, exactStepTicks, stepCount } from '../../music/time/steps';

export const PICTURE_ROWS = 4;
const ROWS: Record<DrumFamily, number> = { cymbal: 0, hat: 0, percussion: 1, tom: 1, snare: 2, kick: 3 };

export interface Dot {
  tick: Ticks;
  row: number;
  velocity: number;
}

const known = new WeakMap<Pattern, { drums: Drum[]; dots: Dot[] }>();

/** The hits of a pattern's first pass, in order, on four rows from cymbals down to kick. */
export function pictureOf(pattern: Pattern, drums: Drum[]): Dot[] {
  const found = known.get(pattern);
  if (found?.drums === drums) return found.dots;
  const dots: Dot[] = [];
  for (const lane of pattern.lanes) {
    const drum = drums.find(({ id }) => id === lane.drumId);
    const hits = lane.hits.filter(
      ({ step, condition }) => step < stepCount(pattern, lane) && condition !== 'fill',
    );
    if (!drum) continue;
    const row = ROWS[articulationOf(drum).family];
    for (let passTick = 0; passTick < pattern.lengthTicks; passTick += exactPassTicks(pattern, lane)) {
      for (const { step, velocity } of hits)
        dots.push({ tick: passTick + exactStepTicks(lane.stepSize, step), row, velocity });
    }
  }
  const shown = dots.filter(({ tick }) => tick < pattern.lengthTicks).sort((a, b) => a.tick - b.tick);
  known.set(pattern, { drums, dots: shown });
  return shown;
}
