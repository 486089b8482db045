import * as v from 'valibot';
import { sortHits } from '../../music/model/create';
import {
  describeRange,
  inRange,
  LIMITS,
  MAX_ALTERNATES,
  MAX_DRUMS,
  MAX_NAME_LENGTH,
  MAX_PATTERNS,
  MAX_SECTIONS,
  METER_UNITS,
  type Range,
} from '../../music/model/limits';
import { DRUM_OUTPUTS, KIT_IDS, type Project } from '../../music/model/types';
import { fraction } from '../../music/time/fraction';
import { isValidStepSize } from '../../music/time/steps';

export function ranged(range: Range): v.GenericSchema<number> {
  return v.custom<number>(
    (value) => typeof value === 'number' && inRange(value, range),
    `must be ${describeRange(range)}`,
  );
}

function list<Item>(item: v.GenericSchema<unknown, Item>, most: number): v.GenericSchema<unknown, Item[]> {
  return v.pipe(v.array(item), v.maxLength(most, `may hold at most ${most}`));
}

function allDiffer(ids: string[]): boolean {
  return new Set(ids).size === ids.length;
}

const name = v.pipe(v.string(), v.maxLength(MAX_NAME_LENGTH, `may be at most ${MAX_NAME_LENGTH} characters`));
const swing = v.object({ percent: ranged(LIMITS.swingPercent), unit: v.picklist([8, 16]) });
const seconds = ranged({ min: 0, max: 3600, fractional: true });

const condition = v.union([
  v.picklist(['first', 'notFirst', 'fill', 'notFill']),
  v.pipe(
    v.object({ pass: ranged(LIMITS.conditionPasses), of: ranged(LIMITS.conditionPasses) }),
    v.check(({ pass, of }) => pass <= of, 'names a pass beyond its cycle'),
  ),
]);

const hit = v.object({
  step: ranged(LIMITS.step),
  velocity: ranged(LIMITS.velocity),
  nudgeTicks: v.optional(ranged(LIMITS.nudgeTicks), 0),
  chancePercent: v.optional(ranged(LIMITS.chancePercent)),
  condition: v.optional(condition),
  ratchet: v.optional(
    v.object({ count: ranged(LIMITS.ratchetCount), rampPercent: ranged(LIMITS.rampPercent) }),
  ),
  flamTicks: v.optional(ranged(LIMITS.flamTicks)),
  lengthTicks: v.optional(ranged(LIMITS.noteTicks)),
});
const hits = v.pipe(
  v.array(hit),
  v.transform((found) => sortHits(found)),
);

const alternate = v.object({
  firstPass: ranged(LIMITS.pass),
  lastPass: v.optional(ranged(LIMITS.pass)),
  every: ranged(LIMITS.pass),
  priority: ranged(LIMITS.priority),
  lengthSteps: v.optional(ranged(LIMITS.laneSteps)),
  hits,
});

const lane = v.object({
  drumId: name,
  stepSize: v.pipe(
    v.object({ num: v.number(), den: v.number() }),
    v.check(isValidStepSize, 'must be a fraction from 1/64 of a quarter to 16 quarters'),
    v.transform(({ num, den }) => fraction(num, den)),
  ),
  lengthSteps: v.optional(ranged(LIMITS.laneSteps)),
  swing: v.optional(swing),
  hits,
  alternates: list(alternate, MAX_ALTERNATES),
});

const pattern = v.object({
  id: name,
  name,
  meter: v.object({ beats: ranged(LIMITS.beats), unit: v.picklist(METER_UNITS) }),
  lengthTicks: ranged(LIMITS.patternTicks),
  lanes: v.pipe(
    list(lane, MAX_DRUMS),
    v.check((lanes) => allDiffer(lanes.map(({ drumId }) => drumId)), 'holds two lanes for one drum'),
  ),
});

const drum = v.object({
  id: name,
  name,
  note: ranged(LIMITS.note),
  channel: ranged(LIMITS.channel),
  gateTicks: ranged(LIMITS.noteTicks),
  soundKey: v.optional(ranged(LIMITS.note)),
  sample: v.optional(
    v.object({ id: name, name, base64: v.string(), startSeconds: seconds, endSeconds: seconds }),
  ),
  output: v.picklist(DRUM_OUTPUTS),
  muted: v.boolean(),
  solo: v.boolean(),
  chokeGroup: ranged(LIMITS.chokeGroup),
  mix: v.object({
    levelDb: ranged(LIMITS.levelDb),
    pan: ranged(LIMITS.bipolar),
    tuneSemitones: ranged(LIMITS.tuneSemitones),
    decay: ranged(LIMITS.amount),
    filter: ranged(LIMITS.bipolar),
    reverbSend: ranged(LIMITS.amount),
  }),
});

const section = v.object({
  name,
  patternId: name,
  repeats: ranged(LIMITS.repeats),
  fill: v.optional(v.boolean()),
  tempoMarks: v.pipe(
    v.array(v.object({ tick: ranged({ min: 0, max: Number.MAX_SAFE_INTEGER }), bpm: ranged(LIMITS.bpm) })),
    v.transform((marks) => marks.toSorted((a, b) => a.tick - b.tick)),
  ),
});

export const projectSchema: v.GenericSchema<unknown, Project> = v.pipe(
  v.object({
    name,
    bpm: ranged(LIMITS.bpm),
    swing,
    humanise: v.object({
      timingTicks: ranged(LIMITS.humaniseTicks),
      velocity: ranged(LIMITS.humaniseVelocity),
    }),
    seed: ranged(LIMITS.seed),
    kit: v.picklist(KIT_IDS),
    master: v.object({
      compression: ranged(LIMITS.amount),
      limiter: v.boolean(),
      levelDb: ranged(LIMITS.levelDb),
    }),
    drums: list(drum, MAX_DRUMS),
    patterns: v.pipe(list(pattern, MAX_PATTERNS), v.minLength(1, 'must hold a pattern')),
    song: list(section, MAX_SECTIONS),
    text: v.optional(v.string()),
  }),
  v.check(({ drums }) => allDiffer(drums.map(({ id }) => id)), 'has two drums with one id'),
  v.check(({ patterns }) => allDiffer(patterns.map(({ id }) => id)), 'has two patterns with one id'),
  v.check(({ drums, patterns }) => {
    const ids = new Set(drums.map(({ id }) => id));
    return patterns.every(({ lanes }) => lanes.every(({ drumId }) => ids.has(drumId)));
  }, 'has a lane for a drum that is missing'),
  v.check(({ patterns, song }) => {
    const ids = new Set(patterns.map(({ id }) => id));
    return song.every(({ patternId }) => ids.has(patternId));
  }, 'has a section whose pattern is missing'),
);
