// A project as the drummer reads it: its bars, its parts, and how each part is to be played.
import type { Drummer, StyleId } from '../model/drummer';
import type { Part, Pattern, Project, Ticks } from '../model/types';
import { UserError } from '../model/UserError';
import { spansOf } from '../song/bars';
import { firstIndex } from '../time/search';
import { TempoMap } from '../time/TempoMap';
import { barsFrom, type Bar } from '../time/timeline';
import { mean, type Band } from './band';
import { countBar, type CountedBar } from './bars';
import { grownFrom, isInTriplets, nearestManner, readBars } from './beat';
import type { Chart, ChartPart } from './draft';
import { followed, type BandBar } from './follow';
import { LOOSELY_FOLLOWING_PERCENT, MAX_DRUMMER_BARS, roleOf, usualSteering } from './form';
import { swingOfBand } from './hearing';
import { STYLES } from './styles';

export function barsOf(project: Project): Bar[] {
  const bars: Bar[] = [];
  for (const bar of barsFrom({ spans: spansOf(project) }, 0))
    if (bars.push(bar) > MAX_DRUMMER_BARS)
      throw new UserError(
        `The song is over ${MAX_DRUMMER_BARS} bars long, which is the most that the drummer writes.`,
      );
  return bars;
}

export function countedBars(project: Project, shuffles: boolean): CountedBar[] {
  const tempos = TempoMap.of({ spans: spansOf(project) });
  return barsOf(project).map((bar) =>
    countBar(bar, tempos.bpmAt((bar.startTick + bar.endTick) / 2), shuffles),
  );
}

/** Hearing a band is most of the work, and steering asks many times a second. */
const lastHeard = new WeakMap<Band, { key: string; bars: BandBar[] }>();

export function heardIn(band: Band, bars: CountedBar[]): BandBar[] {
  const key = JSON.stringify(bars.map(({ endTick, meter, bpm, pulse }) => [endTick, meter, bpm, pulse]));
  const known = lastHeard.get(band);
  const heard = known?.key === key ? known : { key, bars: followed(band, bars) };
  lastHeard.set(band, heard);
  return heard.bars;
}

export function beatOf({ patterns }: Project, id: string | undefined): Pattern | undefined {
  return patterns.find((pattern) => pattern.id === id);
}

export function guessStyle(project: Project, band: Band | undefined, beat: Pattern | undefined): StyleId {
  if (beat) return nearestManner(project, readBars(project, beat, true)).id;
  if (!band) return 'rock';
  const bars = countedBars(project, false);
  const { shuffles } = swingOfBand(band, bars);
  if (band.style === 'jazz' && shuffles !== false) return 'jazz';
  if (shuffles) return 'blues';
  const bpm = mean(bars.map((bar) => bar.bpm));
  const suits = band.style !== 'jazz' && (band.style !== 'funk' || bpm < 1.25 * STYLES.funk.bpm);
  return (suits && band.style) || (bpm < 110 ? 'pop' : 'rock');
}

/** A style that is known by a rhythm of its own cannot be played on another style's beat. */
export function suitsBeat(project: Project, id: StyleId, beat: Pattern): boolean {
  const { isFixed, shuffles, backbeat } = STYLES[id];
  const hasOwnRhythm = isFixed || backbeat || (shuffles && !isInTriplets(beat));
  return !hasOwnRhythm || guessStyle(project, undefined, beat) === id;
}

export function chartOf(project: Project, drummer: Drummer, band: Band | undefined): Chart {
  const style = STYLES[drummer.style];
  const beat = beatOf(project, drummer.beatPatternId);
  const shuffles =
    (band && swingOfBand(band, countedBars(project, false)).shuffles) ??
    (beat ? isInTriplets(beat) : style.shuffles);
  const bars = countedBars(project, shuffles ?? false);
  const heard = band && heardIn(band, bars);
  const ownBeat = beat && grownFrom(readBars(project, beat, true), beat);
  const ownHand = ownBeat?.({ drums: [], hats: [], ride: [] }).ownHand;
  const opening = Number(project.pickup ?? false);
  const barAt = (tick: Ticks): number =>
    Math.max(
      opening,
      firstIndex(bars, ({ startTick }) => startTick >= tick),
    );
  const marks: Part[] = [{ tick: 0, name: '' }, ...project.parts];
  const stretches = marks
    .map((mark, index) => ({
      ...mark,
      firstBar: barAt(mark.tick),
      endBar: barAt(marks[index + 1]?.tick ?? Infinity),
    }))
    .filter(({ firstBar, endBar }) => firstBar < endBar);
  const parts = stretches.map(({ name, firstBar, endBar, steering }, index): ChartPart => {
    const timesBefore = stretches
      .slice(0, index)
      .filter((other) => roleOf(other.name) === roleOf(name)).length;
    const own = heard?.slice(firstBar, endBar).map((bar) => bar.heard);
    const playing = own && {
      level: Math.min(1, mean(own.map(({ level }) => level))),
      activity: mean(own.map(({ activity }) => activity)),
    };
    const usual = usualSteering(style, name, timesBefore, playing);
    const ownWay = ownHand && ['verse', 'intro'].includes(roleOf(name)) && { hand: ownHand };
    return {
      name,
      firstBar,
      endBar,
      steering: steering ?? {
        ...usual,
        ...ownWay,
        ...(beat && { followPercent: LOOSELY_FOLLOWING_PERCENT }),
      },
    };
  });
  return {
    style: drummer.style,
    seed: drummer.seed,
    bars,
    parts,
    ...(heard && { band: heard }),
    ...(ownBeat && { ownBeat }),
  };
}
