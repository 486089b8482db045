import { clamp } from '../model/limits';
import type { TempoMap } from '../time/TempoMap';
import type { Mark } from './Mark';
import { pairUp } from './pairUp';
import type { Music, Place } from './placeOf';
import { FOOT } from './surfaces';
import type { Beat, WrittenHit } from './writtenHits';

/** A stroke further from a hit than this share of a sixteenth is another note. */
const REACH_SIXTEENTHS = 0.75;
const REACH_MS = { min: 60, max: 150 };

export interface Lesson extends Music {
  tempo: TempoMap;
  myDrumIds: string[];
  toleranceMs: number;
}

export type Judged = Mark & Place;

/** A hit with or without its stroke, or a stroke alone. */
interface Outcome {
  beat: Beat;
  stroke?: Beat;
  /** A grace note has none, and nor has a foot that only shuts the hat. */
  mark?: Judged;
}

function reachMsAt(tempo: TempoMap, tick: number): number {
  return clamp((REACH_SIXTEENTHS * 15_000) / tempo.bpmAt(tick), REACH_MS);
}

/** The tick that lies so many reaches after another. */
export function reachesOn({ tempo }: Lesson, tick: number, reaches: number): number {
  return tempo.tickAt(tempo.secondsAt(tick) + (reaches * reachMsAt(tempo, tick)) / 1000);
}

/** Of the hits and strokes on one surface. */
export function outcomesOf({ tempo, toleranceMs }: Lesson, hits: WrittenHit[], strokes: Beat[]): Outcome[] {
  const msOf = ({ tick }: Beat): number => 1000 * tempo.secondsAt(tick);
  const chosen = pairUp(
    hits.map((hit) => ({ ms: msOf(hit), grace: hit.grace })),
    strokes.map((stroke) => ({ ms: msOf(stroke), stroke })),
    reachMsAt(tempo, hits[0]?.tick ?? 0),
  ).map((pair) => pair?.stroke);
  const ofHits = hits.map((hit, index): Outcome => {
    const stroke = chosen[index];
    const offMs = stroke ? msOf(stroke) - msOf(hit) : 0;
    const timing = Math.abs(offMs) <= toleranceMs ? 'good' : offMs < 0 ? 'early' : 'late';
    return {
      beat: hit,
      stroke,
      mark: hit.grace ? undefined : { ...hit.place, verdict: stroke ? timing : 'missed', offMs },
    };
  });
  const extras = strokes
    .filter((stroke) => !chosen.includes(stroke))
    .map((stroke): Outcome => ({
      beat: stroke,
      stroke,
      mark: stroke.surface === FOOT ? undefined : { ...stroke.place, verdict: 'extra', offMs: 0 },
    }));
  return [...ofHits, ...extras];
}
