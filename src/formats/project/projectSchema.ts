import * as v from 'valibot';
import { FEEL_STYLES, PARTS } from '../../music/feel/styles';
import { NO_FEEL } from '../../music/notes/feel';
import { sortHits } from '../../music/model/create';
import { CHECKSUMS, HANDS, STYLE_IDS, type Drummer, type Steering } from '../../music/model/drummer';
import {
  LIMITS,
  MAX_ALTERNATES,
  MAX_BORROWED_LEANS,
  MAX_CONTROL_LANES,
  MAX_DRUMS,
  MAX_PATTERNS,
  MAX_SECTIONS,
  METER_UNITS,
} from '../../music/model/limits';
import { DRUM_OUTPUTS, KIT_IDS, SCALE_IDS } from '../../music/model/types';
import type {
  Alternate,
  BorrowedFeel,
  ControlLane,
  Drum,
  DrumMix,
  Feel,
  Hit,
  Humanise,
  Lane,
  MasterMix,
  Meter,
  Part,
  Pattern,
  Pitched,
  Project,
  Ratchet,
  Section,
  Swing,
  TempoMark,
  Ticks,
} from '../../music/model/types';
import { fraction } from '../../music/time/fraction';
import { isValidStepSize } from '../../music/time/steps';
import { allDiffer, list, name, objectOf, ranged } from './fields';
import { drumSoundEntries, projectSoundEntries } from './soundSchema';

const swing = objectOf<Swing>({ percent: ranged(LIMITS.swingPercent), unit: v.picklist([8, 16]) });
const tick = ranged({ min: 0, max: Number.MAX_SAFE_INTEGER });
const flag = v.optional(v.boolean());

const condition = v.union([
  v.picklist(['first', 'notFirst', 'fill', 'notFill']),
  v.pipe(
    v.object({ pass: ranged(LIMITS.conditionPasses), of: ranged(LIMITS.conditionPasses) }),
    v.check(({ pass, of }) => pass <= of, 'names a pass beyond its cycle'),
  ),
]);

const lockableMix = {
  pan: ranged(LIMITS.bipolar),
  tuneSemitones: ranged(LIMITS.tuneSemitones),
  decay: ranged(LIMITS.amount),
  filter: ranged(LIMITS.bipolar),
};

const hit = objectOf<Hit>({
  step: ranged(LIMITS.step),
  velocity: ranged(LIMITS.velocity),
  nudgeTicks: v.optional(ranged(LIMITS.nudgeTicks), 0),
  chancePercent: v.optional(ranged(LIMITS.chancePercent)),
  condition: v.optional(condition),
  ratchet: v.optional(
    objectOf<Ratchet>({ count: ranged(LIMITS.ratchetCount), rampPercent: ranged(LIMITS.rampPercent) }),
  ),
  flamTicks: v.optional(ranged(LIMITS.flamTicks)),
  lengthTicks: v.optional(ranged(LIMITS.noteTicks)),
  sticking: v.optional(v.picklist(['R', 'L'])),
  pitch: v.optional(ranged(LIMITS.note)),
  glide: flag,
  soundLocks: v.optional(v.partial(v.object(lockableMix))),
  controlLocks: v.optional(
    v.pipe(
      v.array(v.object({ controller: ranged(LIMITS.controller), value: ranged(LIMITS.controlValue) })),
      v.check(
        (locks) => allDiffer(locks.map(({ controller }) => `${controller}`)),
        'locks a controller twice',
      ),
    ),
  ),
});
const hits = v.pipe(
  v.array(hit),
  v.transform((found) => sortHits(found)),
);

const alternate = objectOf<Alternate>({
  firstPass: ranged(LIMITS.pass),
  lastPass: v.optional(ranged(LIMITS.pass)),
  every: ranged(LIMITS.pass),
  priority: ranged(LIMITS.priority),
  lengthSteps: v.optional(ranged(LIMITS.laneSteps)),
  hits,
});

const lane = objectOf<Lane>({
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
  locked: flag,
});

const controlLane = v.pipe(
  objectOf<ControlLane>({
    controller: v.union([ranged(LIMITS.controller), v.literal('pressure')]),
    drumId: v.optional(name),
    points: v.pipe(
      v.array(v.object({ tick, value: ranged(LIMITS.controlValue) })),
      v.transform((points) => points.toSorted((a, b) => a.tick - b.tick)),
    ),
  }),
  v.check(
    ({ controller, drumId }) => controller !== 'pressure' || drumId !== undefined,
    'is key pressure for no drum',
  ),
);

const meter = v.pipe(
  objectOf<Meter>({
    beats: ranged(LIMITS.beats),
    unit: v.picklist(METER_UNITS),
    groups: v.optional(v.array(ranged(LIMITS.beats))),
  }),
  v.check(
    ({ beats, groups = [beats] }) => groups.reduce((sum, size) => sum + size, 0) === beats,
    'has groups that do not add up to its beats',
  ),
);

const pattern = objectOf<Pattern>({
  id: name,
  name,
  meter,
  lengthTicks: ranged(LIMITS.patternTicks),
  lanes: v.pipe(
    list(lane, MAX_DRUMS),
    v.check((lanes) => allDiffer(lanes.map(({ drumId }) => drumId)), 'holds two lanes for one drum'),
  ),
  controls: v.optional(list(controlLane, MAX_CONTROL_LANES)),
  fillPatternId: v.optional(name),
  asPlayed: flag,
});

const drum = objectOf<Drum>({
  id: name,
  name,
  note: ranged(LIMITS.note),
  channel: ranged(LIMITS.channel),
  gateTicks: ranged(LIMITS.noteTicks),
  soundKey: v.optional(ranged(LIMITS.note)),
  kit: v.optional(v.picklist(KIT_IDS)),
  ownKit: projectSoundEntries.ownKit,
  pitched: v.optional(objectOf<Pitched>({ root: ranged(LIMITS.note), scale: v.picklist(SCALE_IDS) })),
  ...drumSoundEntries,
  articulation: v.optional(name),
  devices: v.optional(
    v.pipe(list(ranged(LIMITS.device), LIMITS.device.max), v.minLength(1, 'must name an output')),
  ),
  pad: v.optional(ranged(LIMITS.pad)),
  output: v.picklist(DRUM_OUTPUTS),
  muted: v.boolean(),
  solo: v.boolean(),
  chokeGroup: ranged(LIMITS.chokeGroup),
  mix: objectOf<DrumMix>({
    levelDb: ranged(LIMITS.levelDb),
    ...lockableMix,
    reverbSend: ranged(LIMITS.amount),
    tone: v.optional(ranged(LIMITS.bipolar)),
    drive: v.optional(ranged(LIMITS.amount)),
    lowDb: v.optional(ranged(LIMITS.eqDb)),
    midDb: v.optional(ranged(LIMITS.eqDb)),
    highDb: v.optional(ranged(LIMITS.eqDb)),
    delaySend: v.optional(ranged(LIMITS.amount)),
    duck: v.optional(ranged(LIMITS.amount)),
  }),
});

const section = objectOf<Section>({
  id: name,
  patternId: name,
  repeats: ranged(LIMITS.repeats),
  fill: flag,
  fillIn: v.optional(v.object({ patternId: name, lengthTicks: ranged(LIMITS.patternTicks) })),
  skipTicks: v.optional(ranged(LIMITS.trimTicks)),
  cutTicks: v.optional(ranged(LIMITS.trimTicks)),
  luck: v.optional(ranged(LIMITS.luck)),
  scatterTick: v.optional(ranged(LIMITS.scatterTick)),
});

export const tempoMark = objectOf<TempoMark>({
  tick,
  bpm: ranged(LIMITS.bpm),
  rampTicks: v.optional(ranged(LIMITS.patternTicks)),
});

const steering = objectOf<Steering>({
  loudPercent: ranged(LIMITS.steeringPercent),
  busyPercent: ranged(LIMITS.steeringPercent),
  hand: v.picklist(HANDS),
  followPercent: ranged(LIMITS.steeringPercent),
  fillsPercent: ranged(LIMITS.steeringPercent),
  take: ranged(LIMITS.seed),
});

const part = objectOf<Part>({
  feelPercent: v.optional(ranged(LIMITS.feelPercent)),
  tick,
  name,
  steering: v.optional(steering),
});

const drummer = objectOf<Drummer>({
  style: v.picklist(STYLE_IDS),
  seed: ranged(LIMITS.seed),
  beatPatternId: v.optional(name),
  checksums: v.pipe(v.string(), v.regex(CHECKSUMS, 'must be three letters or digits for each bar')),
});

const borrowedFeel = objectOf<BorrowedFeel>({
  name,
  barTicks: ranged(LIMITS.patternTicks),
  leans: list(
    v.object({
      drum: v.picklist(PARTS),
      tick: ranged(LIMITS.leanTick),
      lateTicks: ranged(LIMITS.nudgeTicks),
      louder: ranged(LIMITS.leanVelocity),
    }),
    MAX_BORROWED_LEANS,
  ),
});

const feel = objectOf<Feel>({
  percent: ranged(LIMITS.feelPercent),
  scatterPercent: v.optional(ranged(LIMITS.feelPercent), NO_FEEL.scatterPercent),
  style: v.optional(v.picklist(FEEL_STYLES)),
  borrowed: v.optional(borrowedFeel),
  model: v.optional(v.literal(1, 'must be 1: a later model needs a later Stickwork'), 1),
});

/** A list on the song's axis. One that is missing is empty. */
function inOrder<Mark>(
  mark: v.GenericSchema<unknown, Mark>,
  tickOf: (mark: Mark) => Ticks,
): v.GenericSchema<unknown, Mark[]> {
  const sorted = v.transform((marks: Mark[]) => marks.toSorted((a, b) => tickOf(a) - tickOf(b)));
  return v.optional(v.pipe(v.array(mark), sorted), []);
}

const serial = v.optional(tick);

export const projectSchema: v.GenericSchema<unknown, Project> = v.pipe(
  objectOf<Project>({
    name,
    bpm: ranged(LIMITS.bpm),
    swing,
    humanise: objectOf<Humanise>({
      timingTicks: ranged(LIMITS.humaniseTicks),
      velocity: ranged(LIMITS.humaniseVelocity),
    }),
    feel: v.optional(feel),
    seed: ranged(LIMITS.seed),
    kit: v.picklist(KIT_IDS),
    master: objectOf<MasterMix>({
      compression: ranged(LIMITS.amount),
      limiter: v.boolean(),
      delayTicks: v.optional(ranged(LIMITS.delayTicks)),
      levelDb: ranged(LIMITS.levelDb),
    }),
    drums: list(drum, MAX_DRUMS),
    patterns: v.pipe(list(pattern, MAX_PATTERNS), v.minLength(1, 'must hold a pattern')),
    song: list(section, MAX_SECTIONS),
    tempos: inOrder(tempoMark, (mark) => mark.tick),
    parts: inOrder(part, (mark) => mark.tick),
    crashes: inOrder(tick, (mark) => mark),
    retiredIds: v.optional(v.object({ d: serial, p: serial, s: serial })),
    pickup: flag,
    fillPatternId: v.optional(name),
    drummer: v.optional(drummer),
    ...projectSoundEntries,
    text: v.optional(v.string()),
    textDraft: v.optional(v.string()),
    removedDrums: v.optional(list(drum, MAX_DRUMS)),
  }),
  v.check(({ drums }) => allDiffer(drums.map(({ id }) => id)), 'has two drums with one id'),
  v.check(({ patterns }) => allDiffer(patterns.map(({ id }) => id)), 'has two patterns with one id'),
  v.check(({ song }) => allDiffer(song.map(({ id }) => id)), 'has two sections with one id'),
  v.check(({ drums, patterns }) => {
    const ids = new Set(drums.map(({ id }) => id));
    return patterns.every(({ lanes, controls = [] }) =>
      [...lanes, ...controls].every(({ drumId }) => drumId === undefined || ids.has(drumId)),
    );
  }, 'has a lane for a drum that is missing'),
  v.check(({ patterns, song, fillPatternId }) => {
    const ids = new Set(patterns.map(({ id }) => id));
    const used = [fillPatternId, ...song.flatMap(({ patternId, fillIn }) => [patternId, fillIn?.patternId])];
    return used.every((id) => id === undefined || ids.has(id));
  }, 'has a section or a fill whose pattern is missing'),
);
