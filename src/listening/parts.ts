import { gapsBetween, median, type Bars } from '../music/backing/Bars';
import { findParts, numbered, type FoundPart } from '../music/drummer/findParts';
import { CHROMA_COUNT } from './features';
import { beatChances, soundingSpan } from './findBars';
import { COLOUR_COUNT, COLOUR_FRAMES, type Heard } from './listen';
import { FRAME_RATE } from './spectra';

/** A bar is in doubt when the chance of a beat on its beats is this low, on average with the bars beside it. */
const DOUBTFUL_CHANCE = 0.2;
const MOST_CHORUS_SHARE = 1 / 3;

/** From each bar line to the next, in seconds. */
function barSpans({ beats, downbeats }: Bars): [number, number][] {
  return downbeats.map((index, bar) => [
    Math.max(0, beats[index] ?? 0),
    beats[downbeats[bar + 1] ?? beats.length - 1] ?? 0,
  ]);
}

/** A recording is often loud nearly throughout. Only its loudest parts stay choruses, and never the opening. */
export function withFewChoruses(names: string[], levels: number[]): string[] {
  const kept = [...names.keys()]
    .filter((index) => index > 0 && names[index] === 'Chorus')
    .sort((a, b) => (levels[b] ?? 0) - (levels[a] ?? 0))
    .slice(0, Math.ceil(MOST_CHORUS_SHARE * names.length));
  return names.map((name, index) => (name === 'Chorus' && !kept.includes(index) ? 'Verse' : name));
}

/** Named parts where the music changes. Their bars count from 0, which is bar 1. */
export function suggestParts({ colours, loudnessDb }: Heard, bars: Bars): FoundPart[] {
  const sounds = barSpans(bars).map(([from, to]) => {
    const frames = loudnessDb.subarray(from * FRAME_RATE, to * FRAME_RATE);
    const rowAt = (seconds: number): number =>
      Math.round((seconds * FRAME_RATE) / COLOUR_FRAMES) * COLOUR_COUNT;
    const rows = colours.subarray(rowAt(from), rowAt(to));
    const colour = new Array<number>(COLOUR_COUNT).fill(0);
    rows.forEach((value, at) => {
      const column = at % COLOUR_COUNT;
      // The few bands of timbre count for as much as the many pitches.
      colour[column] =
        (colour[column] ?? 0) + (value * (column < CHROMA_COUNT ? 1 : 3) * COLOUR_COUNT) / rows.length;
    });
    return { colour, level: frames.reduce((sum, db) => sum + 10 ** (db / 20), 0) / (frames.length || 1) };
  });
  const parts = findParts(sounds);
  const levels = parts.map(({ firstBar }, index) =>
    median(sounds.slice(firstBar, parts[index + 1]?.firstBar).map(({ level }) => level)),
  );
  const names = withFewChoruses(
    parts.map(({ name }) => name.replace(/ \d+$/, '')),
    levels,
  );
  return numbered(names).map((name, index) => ({ firstBar: parts[index]?.firstBar ?? 0, name }));
}

/** Runs of bars, numbered from 1, where the music gives little sign of these beats, or a bar has an odd length. */
export function doubtfulBars(heard: Heard, bars: Bars): { first: number; last: number }[] {
  const { beats, downbeats, beatsPerBar } = bars;
  const chances = beatChances(heard, beats);
  const [start = 0, end = 0] = soundingSpan(heard) ?? [];
  const lengths = gapsBetween(downbeats);
  const runs: { first: number; last: number }[] = [];
  barSpans(bars).forEach(([from, to], index) => {
    const around = chances.slice(downbeats[Math.max(0, index - 1)], downbeats[index + 2]);
    const isWeak = around.reduce((sum, chance) => sum + chance, 0) < DOUBTFUL_CHANCE * around.length;
    const isOdd = (lengths[index] ?? beatsPerBar) !== beatsPerBar;
    if (!isOdd && (!isWeak || from < start - 0.1 || to > end)) return;
    const last = runs.at(-1);
    if (last && last.last >= index - 1) last.last = index + 1;
    else runs.push({ first: index + 1, last: index + 1 });
  });
  return runs;
}
