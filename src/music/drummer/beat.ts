// The user's own beat as the drummer reads it: its strokes, the style that it is nearest to, and a groove grown from it.
import { articulationOf, isBass } from '../maps/drumArticulation';
import { LEAST_OPEN } from '../maps/articulations';
import { STYLE_IDS, type StyleId } from '../model/drummer';
import type { Drum, Hit, KitId, Pattern, Project } from '../model/types';
import { exactStepTicks, isTuplet, stepCount, stepTick } from '../time/steps';
import { barsFrom, patternSpan } from '../time/timeline';
import { mean, sum } from './band';
import { countBar, weaknessAt, type CountedBar } from './bars';
import { grooveBar, grooveOf, type Groove, type Line, type Manner } from './groove';
import { isGhost, isKick, isSnare, keepsTime, type Stroke, type Voice } from './strokes';
import { STYLES } from './styles';

/** A stroke that stands for a hit of the pattern. */
export interface ReadStroke extends Stroke {
  hit?: Hit;
}

export interface ReadBar extends CountedBar {
  strokes: ReadStroke[];
}

/** A verse plays the beat exactly as it is, at this busyness. */
const AS_WRITTEN = { from: 0.3, to: 0.52 };

const MACHINE_KITS: KitId[] = ['808', '909', 'trap', 'electronic'];

const VOICES: [RegExp, Voice][] = [
  [/^kick/, 'kick'],
  [/^clap/, 'clap'],
  [/^snare\.(sidestick|rim$)/, 'sideStick'],
  [/^snare/, 'snare'],
  [/^hat\.(pedal|splash)/, 'pedalHat'],
  [/^hat/, 'hat'],
  [/^ride.*bell/, 'bell'],
  [/^ride/, 'ride'],
  [/^crash1/, 'crash'],
  [/^(crash|china|splash)/, 'crash2'],
  [/^tom[12]/, 'highTom'],
  [/^tom[34]/, 'midTom'],
  [/^tom/, 'floorTom'],
  [/^(shaker|cabasa)/, 'shaker'],
];

export function voiceOf(drum: Drum): Voice {
  const { id, chokes, openness = 0 } = articulationOf(drum);
  if (drum.pitched) return 'percussion';
  if (isBass(drum)) return 'percussion';
  if (openness >= LEAST_OPEN) return 'openHat';
  return (!chokes && VOICES.find(([ids]) => ids.test(id))?.[1]) || 'percussion';
}

export function isInTriplets({ lanes }: Pattern): boolean {
  const counts = lanes.map(
    ({ hits, stepSize }) => hits.length * (isTuplet(stepSize) && stepSize.den % 3 === 0 ? 1 : -1),
  );
  return sum(counts) > 0;
}

/** One pass of a pattern. A lane that is shorter than the pattern is read once, unless `asPlayed`. */
export function readBars(project: Project, pattern: Pattern, asPlayed = false): ReadBar[] {
  const strokes = project.drums.flatMap((drum) => {
    const lane = pattern.lanes.find(({ drumId }) => drumId === drum.id);
    if (!lane) return [];
    const [steps, voice] = [stepCount(pattern, lane), voiceOf(drum)];
    const passes = asPlayed ? Math.ceil(pattern.lengthTicks / exactStepTicks(lane.stepSize, steps)) : 1;
    const hits = lane.hits.filter(
      ({ step, condition }) => step < steps && !(asPlayed && condition === 'fill'),
    );
    return Array.from({ length: passes }).flatMap((_, pass) =>
      hits.map((hit): ReadStroke => {
        const { step, velocity, condition, ...detail } = hit;
        const lengthTicks = Math.round(exactStepTicks(lane.stepSize));
        const tick = stepTick(lane.stepSize, pass * steps + step);
        return { voice, tick, velocity, detail, drumId: drum.id, hit, ...(hit.ratchet && { lengthTicks }) };
      }),
    );
  });
  const timeline = { spans: [patternSpan(project, pattern, 0, pattern.lengthTicks)] };
  const shuffles = isInTriplets(pattern);
  return [...barsFrom(timeline, 0)].map((bar) => ({
    ...countBar(bar, project.bpm, shuffles),
    strokes: strokes
      .filter(({ tick }) => tick >= bar.startTick && tick < bar.endTick)
      .map((stroke) => ({ ...stroke, tick: stroke.tick - bar.startTick })),
  }));
}

function likeness(ones: Stroke[], others: Stroke[]): number {
  const kinds = [isKick, (stroke: Stroke) => isSnare(stroke) && !isGhost(stroke), isGhost, keepsTime];
  const scores = kinds.map((isKind, index) => {
    const [mine = [], theirs = []] = [ones, others].map((strokes) =>
      strokes.filter(isKind).map(({ tick }) => tick),
    );
    const shared = mine.filter((tick) => theirs.includes(tick)).length;
    return (
      (index < 2 ? 1 : 0.4) * (mine.length + theirs.length ? (2 * shared) / (mine.length + theirs.length) : 1)
    );
  });
  return sum(scores);
}

/** The style and groove that a beat is most like, by its notes, its tempo and the kit. */
export function nearestManner({ kit }: Project, bars: ReadBar[]): Manner & { id: StyleId } {
  const isMachine = MACHINE_KITS.includes(kit);
  const rated = STYLE_IDS.flatMap((id) => {
    const style = STYLES[id];
    const misfit =
      0.7 * Math.abs(Math.log2((bars[0]?.bpm ?? 120) / style.bpm)) +
      Number((bars[0]?.pulse === 'shuffle') !== !!style.shuffles) +
      Number(isMachine !== !!style.transitions) * (id === 'hip-hop' ? 0.4 : 1) -
      (id === 'rock' ? 0.1 : 0);
    return style.grooves.flatMap((written) =>
      [0.4, 0.7].map((busy) => {
        const manner: Manner = {
          style,
          groove: grooveOf(style, written),
          loud: 0.6,
          busy,
          hand: 'hats',
          backbeat: 'normal',
        };
        const score = mean(
          bars.slice(0, 4).map((bar, index) => likeness(bar.strokes, grooveBar(bar, index, manner))),
        );
        return { ...manner, id, score: score - misfit };
      }),
    );
  });
  return rated.reduce((best, one) => (one.score > best.score ? one : best));
}

/** Simpler than a verse, the beat loses its details. Busier, it gains those of the style's groove. */
export function grownFrom(bars: ReadBar[], { meter, lengthTicks }: Pattern): (groove: Groove) => Groove {
  const lineOf = (
    test: (stroke: Stroke, weakness: number) => boolean,
    joinsAt: (stroke: Stroke, weakness: number) => number = () => 0,
  ): Line => ({
    meter,
    lengthTicks,
    strokes: bars.flatMap((bar) =>
      bar.strokes.flatMap(({ hit, ...stroke }) => {
        const weakness = weaknessAt(bar, stroke.tick);
        return test(stroke, weakness)
          ? { ...stroke, tick: bar.startTick + stroke.tick, fromBusy: joinsAt(stroke, weakness) }
          : [];
      }),
    ),
  });
  // A crash that opens the beat would else come round every bar.
  const drums = lineOf(
    (stroke) => !keepsTime(stroke) && stroke.voice !== 'crash',
    (stroke, weakness) => (isGhost(stroke) ? AS_WRITTEN.from : isKick(stroke) ? 0.1 * weakness : 0),
  );
  const time = lineOf(keepsTime);
  const isOnRide =
    2 * time.strokes.filter(({ voice }) => voice === 'ride' || voice === 'bell').length > time.strokes.length;
  const thinned = lineOf((stroke, weakness) => keepsTime(stroke) && weakness < 2);
  const own = [
    { fromBusy: 0, line: thinned.strokes.length > 0 ? thinned : time },
    { fromBusy: AS_WRITTEN.from, line: time },
  ];
  const density = ({ strokes, lengthTicks: ticks }: Line): number => strokes.length / ticks;
  return (groove) => {
    const further = groove.drums.map((line) => ({
      ...line,
      strokes: line.strokes.filter(({ fromBusy }) => fromBusy > AS_WRITTEN.to),
    }));
    const hand = isOnRide ? 'ride' : 'hats';
    const busier = groove[hand].filter(
      ({ fromBusy, line }) => fromBusy > AS_WRITTEN.to && density(line) > density(time),
    );
    return { ...groove, drums: [drums, ...further], [hand]: [...own, ...busier], ownHand: hand };
  };
}
