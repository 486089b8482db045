// What the band does on each step of each bar.
import { PPQ } from '../time/meter';
import { firstIndex } from '../time/search';
import { LEVEL_TICKS, mean, quantile, sum, type Band } from './band';
import { EIGHTH_TICKS, SIXTEENTH_TICKS, stepTicksOf, TRIPLET_TICKS, type CountedBar } from './bars';

/** All from 0 to about 1. */
export interface HeardStep {
  /** How much of the band strikes here, beside the strongest strokes of the bars around. */
  accent: number;
  bass: number;
  /** Beside the loud bars of the song. */
  level: number;
  bassSounds: boolean;
}

export interface HeardBar {
  steps: HeardStep[];
  level: number;
  /** The share of its steps that are struck. */
  activity: number;
  colour: number[];
}

export interface BandSwing {
  /** Its eighths are swung, so the drums are written in triplets. Undefined if it plays hardly any. */
  shuffles: boolean | undefined;
  /** Of its sixteenths. */
  percent: number;
}

/** Weaker onsets are passing notes, or noise. */
export const LEAST_ACCENT = 0.12;
export const LEAST_BASS = 0.3;
const NEAR_BARS = 2;

export function swingOfBand({ onsets }: Band, bars: CountedBar[]): BandSwing {
  const placed = onsets.flatMap(({ tick, strength }) => {
    const bar = bars[firstIndex(bars, ({ endTick }) => endTick > tick)];
    return bar && bar.meter.unit <= 4 ? { offset: (tick - bar.startTick) % PPQ, strength } : [];
  });
  const weightIn = (from: number, to: number): number =>
    sum(placed.filter(({ offset }) => offset >= from && offset < to).map(({ strength }) => strength));
  const straight = weightIn(EIGHTH_TICKS - 60, EIGHTH_TICKS + 60);
  const swung = weightIn(EIGHTH_TICKS + 80, 2 * TRIPLET_TICKS + 45);
  const late = weightIn(2 * TRIPLET_TICKS + 45, PPQ - 120);
  const shuffles =
    Math.max(straight, swung, late) > 0.05 * weightIn(0, PPQ) ? swung > Math.max(straight, late) : undefined;
  const sixteenths = placed
    .map(({ offset }) => offset % EIGHTH_TICKS)
    .filter((offset) => offset > SIXTEENTH_TICKS - 50 && offset < SIXTEENTH_TICKS + 110);
  const isEven = quantile(sixteenths, 0.75) - quantile(sixteenths, 0.25) < 35;
  const percent = Math.round((100 * quantile(sixteenths, 0.5)) / EIGHTH_TICKS);
  return {
    shuffles,
    percent: !shuffles && percent >= 55 && isEven && sixteenths.length > placed.length / 10 ? percent : 50,
  };
}

export function hear(band: Band, bars: CountedBar[]): HeardBar[] {
  const places = bars.flatMap((bar, index) =>
    bar.steps.map(({ tick }) => ({
      index,
      tick: bar.startTick + tick,
      ticks: stepTicksOf(bar),
      accent: 0,
      bass: 0,
    })),
  );
  for (const { tick, strength, bass } of band.onsets) {
    // A swung sixteenth comes late, so a step reaches further on than back.
    const place = places[firstIndex(places, (one) => one.tick + 0.55 * one.ticks > tick)];
    if (!place) continue;
    place.accent += strength;
    place.bass = Math.max(place.bass, bass);
  }
  let next = 0;
  const raw = bars.map(({ steps }) =>
    places.slice(next, (next += steps.length)).map(({ tick, ticks, accent, bass }) => {
      const [from, to] = [Math.round(tick / LEVEL_TICKS), Math.round((tick + ticks) / LEVEL_TICKS)];
      const level = sum(band.levels.subarray(from, to)) / Math.max(1, to - from);
      return { accent, bass, level, bassSounds: (band.bassLevels[from + 1] ?? 0) > 0 };
    }),
  );
  // The fuller steps of a bar say how loud it is, so that staccato is not taken for soft.
  const levels = raw.map((steps) =>
    quantile(
      steps.map(({ level }) => level),
      0.8,
    ),
  );
  const loudest =
    quantile(
      levels.filter((level) => level > 0),
      0.9,
    ) || 1;
  const peaks = raw.map((steps) => Math.max(...steps.map(({ accent }) => accent)));
  const faintest = quantile(peaks, 0.9) / 3;
  const strongBass =
    quantile(
      places.map(({ bass }) => bass).filter((bass) => bass > 0),
      0.8,
    ) || 1;
  return bars.map(({ startTick, endTick }, index) => {
    const near = peaks
      .slice(Math.max(0, index - NEAR_BARS), index + NEAR_BARS + 1)
      .filter((peak) => peak > 0);
    const strong = Math.max(faintest, quantile(near, 0.5)) || 1;
    const steps = (raw[index] ?? []).map((step) => ({
      ...step,
      accent: step.accent / strong,
      bass: step.bass / strongBass,
      level: step.level / loudest,
    }));
    const colours = band.colours.slice(Math.round(startTick / PPQ), Math.ceil(endTick / PPQ));
    return {
      steps,
      level: (levels[index] ?? 0) / loudest,
      activity: mean(steps.map(({ accent }) => Number(accent > LEAST_ACCENT))),
      colour: (band.colours[0] ?? []).map((_, column) => mean(colours.map((colour) => colour[column] ?? 0))),
    };
  });
}
