import { articulationOf } from '../../music/maps/drumArticulation';
import type { Drum } from '../../music/model/types';
import { PPQ } from '../../music/time/meter';
import type { SourceBar } from './bars';

const NEAR_DOWNBEAT_TICKS = PPQ / 8;
const LEAST_FILL_STROKES = 4;

/** What a listener would notice in a song's bars. */
export interface BarSounds {
  /** By bar: it comes after a silence or a fill, or has a crash on its first beat that the bar before lacks. */
  phraseStarts: boolean[];
  /** It has far more strokes on the snare and toms than the song's usual bar. */
  isFill(bar: SourceBar): boolean;
}

export function barSounds(bars: SourceBar[], drums: Drum[]): BarSounds {
  const idsOf = (kinds: RegExp): Set<string> =>
    new Set(drums.filter((drum) => kinds.test(articulationOf(drum).id)).map(({ id }) => id));
  const [crashes, skins] = [idsOf(/^(crash|china)/), idsOf(/^(snare|tom)/)];
  const strokesPerQuarter = (bar: SourceBar): number => (strokesIn(bar) * PPQ) / bar.lengthTicks;
  const strokesIn = ({ notes }: SourceBar): number => notes.filter(({ drumId }) => skins.has(drumId)).length;
  const densities = Float64Array.from(
    bars.filter(({ notes }) => notes.length > 0),
    strokesPerQuarter,
  ).sort();
  const usual = densities[(densities.length - 1) >> 1] ?? 0;
  const isFill = (bar: SourceBar): boolean =>
    strokesIn(bar) >= LEAST_FILL_STROKES && strokesPerQuarter(bar) >= 2 * usual;
  const opensOnCrash = ({ notes, startTick }: SourceBar): boolean =>
    notes.some(({ drumId, tick }) => crashes.has(drumId) && tick - startTick < NEAR_DOWNBEAT_TICKS);

  const phraseStarts = bars.map((bar, index) => {
    const before = bars[index - 1];
    if (!before || bar.notes.length === 0 || isFill(bar)) return false;
    return before.notes.length === 0 || isFill(before) || (opensOnCrash(bar) && !opensOnCrash(before));
  });
  return { phraseStarts, isFill };
}
