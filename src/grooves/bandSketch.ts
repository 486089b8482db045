import { mean, type Band } from '../music/drummer/band';
import { stepTicksOf } from '../music/drummer/bars';
import { countedBars, heardIn } from '../music/drummer/chart';
import { movesInHalfTime } from '../music/drummer/follow';
import { LEAST_ACCENT, LEAST_BASS, swingOfBand } from '../music/drummer/hearing';
import type { Sketch } from '../music/model/sketch';
import type { Project } from '../music/model/types';
import { UserError } from '../music/model/UserError';
import { sameMeter } from '../music/time/meter';
import type { TickRange } from '../music/time/timeline';

/** The odds from which a step gets a kick, and under the backbeat. */
const LEAST_ODDS = { free: 0.33, backbeat: 0.6 };
/** What a bass line with space in it adds to the odds of its notes. One that runs on adds nothing. */
const BASS_PULL = 0.35;

/** The kick and backbeat that suit what a band plays in some bars, by the drummer's way of listening. */
export function sketchOfBand(project: Project, band: Band, { fromTick, toTick }: TickRange): Sketch {
  const isChosen = ({ startTick, endTick }: { startTick: number; endTick: number }): boolean =>
    endTick > fromTick && startTick < toTick;
  const { shuffles } = swingOfBand(band, countedBars(project, false));
  const played = heardIn(band, countedBars(project, shuffles ?? false)).filter(
    (bar) => isChosen(bar) && bar.heard.steps.some(({ accent }) => accent > LEAST_ACCENT),
  );
  // The longest, so that a pickup does not set the meter.
  const [model] = played.toSorted((a, b) => b.steps.length - a.steps.length);
  if (!model) throw new UserError('The backing is silent in those bars. Select some where it plays.');
  const bars = played.filter(
    ({ meter, steps }) => sameMeter(meter, model.meter) && steps.length === model.steps.length,
  );
  const backbeats = movesInHalfTime(bars) && model.beats.length >= 4 ? [2] : [1, 3];
  const snare = model.beats
    .filter(({ plays, isWeak }) => !isWeak && backbeats.includes(plays))
    .map(({ tick }) => tick);
  const bass = model.steps.map((_, at) =>
    mean(bars.map(({ heard }) => Number((heard.steps[at]?.bass ?? 0) > LEAST_BASS))),
  );
  const notesABeat = (mean(bass) * bass.length) / model.beats.length;
  const pull = BASS_PULL * Math.max(0, Math.min(1, 2 * (2 - notesABeat)));
  const kick = model.steps
    .filter(({ tick }, at) => {
      const odds = mean(bars.map((bar) => bar.odds[at]?.kick ?? 0)) + pull * (2 * (bass[at] ?? 0) - 1);
      return tick === 0 || odds > LEAST_ODDS[snare.includes(tick) ? 'backbeat' : 'free'];
    })
    .map(({ tick }) => tick);
  return { meter: model.meter, stepTicks: stepTicksOf(model), bpm: Math.round(model.bpm), kick, snare };
}
