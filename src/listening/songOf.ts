import {
  firstBarSeconds,
  gapsBetween,
  isSteady,
  START_SLACK_SECONDS,
  usualBpm,
  type Bars,
} from '../music/backing/Bars';
import { withBars } from '../music/backing/songBars';
import type { Edit } from '../music/edit/change';
import type { Pattern } from '../music/model/types';
import { barStart } from '../music/song/bars';
import type { Heard } from './listen';
import { doubtfulBars, suggestParts } from './parts';

const LISTED_DOUBTS = 4;

/** Lays the song on a recording's bars, and names its parts unless it has some. See `withSongTime` for `loop`. */
export function withFoundBars(heard: Heard, bars: Bars, loop?: Pattern): Edit {
  return (project) => {
    const next = withBars(bars, loop)(project);
    const found = next.parts.length > 0 ? [] : suggestParts(heard, bars);
    if (found.length < 2) return next;
    return {
      ...next,
      parts: found.map(({ firstBar, name }) => ({ tick: barStart(next, firstBar + 1), name })),
    };
  };
}

/** Such as "1:05.30". */
export function formatSeconds(seconds: number, decimals = 2): string {
  const rounded = Number(Math.max(0, seconds).toFixed(decimals));
  return `${Math.floor(rounded / 60)}:${(rounded % 60).toFixed(decimals).padStart(decimals > 0 ? decimals + 3 : 2, '0')}`;
}

/** A sentence on the bars, and one on where they are in doubt, if they are. */
export function describeBarsFound(heard: Heard, bars: Bars): { summary: string; doubt?: string } {
  const { beats, downbeats, beatsPerBar, compound } = bars;
  const quarters = compound ? 1.5 : 1;
  const bpms = gapsBetween(downbeats).map((count, bar) => {
    const [from = 0, to = 0] = [beats[downbeats[bar] ?? 0], beats[downbeats[bar + 1] ?? 0]];
    return Math.round((60 * quarters * count) / (to - from));
  });
  const tempo =
    isSteady(bars) || bpms.length < 2
      ? `a steady ${Number((usualBpm(bars) * quarters).toFixed(2))} BPM`
      : `played freely from ${Math.min(...bpms)} to ${Math.max(...bpms)} BPM`;
  const meter = compound ? `${3 * beatsPerBar}/8` : `${beatsPerBar}/4`;
  const runs = doubtfulBars(heard, bars);
  const names = runs
    .slice(0, LISTED_DOUBTS)
    .map(({ first, last }) => (first === last ? `${first}` : `${first}–${last}`));
  const first = firstBarSeconds(bars);
  const leadIn =
    first > START_SLACK_SECONDS ? ', after a lead-in, bar 0, whose own tempo makes it start at 0:00' : '';
  const isOne = runs.length === 1 && runs[0]?.first === runs[0]?.last;
  return {
    summary: `${downbeats.length} bar${downbeats.length === 1 ? '' : 's'} of ${meter}, ${tempo}. Bar 1 is at ${formatSeconds(first)}${leadIn}.`,
    doubt:
      runs.length > 0
        ? `Unsure of bar${isOne ? '' : 's'} ${names.join(', ')}${runs.length > LISTED_DOUBTS ? ' and more' : ''}.`
        : undefined,
  };
}
