// Fills for acoustic styles. Their lengths, their figures and their ways round the kit were counted in drummers' takes.
import { DEFAULT_FLAM_TICKS } from '../model/create';
import type { Ticks } from '../model/types';
import {
  EIGHTH_TICKS,
  offBeatTicks,
  secondsOf,
  stepTicksOf,
  weaknessAt,
  type Beat,
  type CountedBar,
} from './bars';
import { pick, type Random } from './chance';
import habits from './habits.json';
import { FASTEST_ALTERNATING_SECONDS, FASTEST_DOUBLE_SECONDS } from './playable';
import { hasAt, isBackbeat, isKick, VELOCITIES, type Stroke, type Voice } from './strokes';
import type { Style } from './styles';

export interface FillRequest {
  style: Style;
  busy: number;
  /** From 0 for a passing fill to 1 for the way into the biggest part. */
  size: number;
  /** The next part is louder than this one by so much, or softer if below 0. */
  lift: number;
  leastBeats?: number;
  mostBeats?: number;
}

/** In the order of the learnt tables. */
const DRUMS: Voice[] = ['snare', 'highTom', 'midTom', 'floorTom'];
/** The weight of a style's own figures, in the learnt tables' thousandths. */
const OWN_FIGURE_WEIGHT = 120;
/** A fill that is heard once goes round the kit one way, so going back up is this much rarer than in a long take. */
const BACK_UP_SHARE = 0.2;
const COURSE_PULL = 0.6;
const BUILD_CHANCE = 0.3;

/** The beats at the end of the bar that a fill takes. */
export function fillBeatsOf(
  bar: CountedBar,
  { style, size, leastBeats = 1, mostBeats = 4 }: FillRequest,
  random: Random,
): Beat[] {
  const counts = habits.families[style.habits].fillBeats;
  // Fast beats go by sooner, so a fill takes more of them.
  const lean = 2.6 * size - 1.35 + Math.log2(bar.bpm / 110);
  const count = pick(random, [1, 2, 3, 4], (beats, index) => (counts[index] ?? 0) * beats ** (2 * lean)) ?? 1;
  return bar.beats.slice(-Math.min(Math.max(count, leastBeats), mostBeats));
}

/** A beat's rhythm: `h` is a hand, `f` a flam or both hands, and `k` the kick. */
function figureFor(bar: CountedBar, { style, busy }: FillRequest, isFirst: boolean, random: Random): string {
  const length = bar.pulse === 'straight' ? 4 : 3;
  const seconds = secondsOf(bar, bar.pulse === 'dotted' ? EIGHTH_TICKS : stepTicksOf(bar));
  const figures = [
    ...Object.entries(habits.families[style.habits].figures),
    ...(style.figures ?? []).map((figure): [string, number] => [figure, OWN_FIGURE_WEIGHT]),
  ].filter(
    ([figure]) =>
      figure.length === length &&
      !(seconds < FASTEST_ALTERNATING_SECONDS && /[^-][^-]/.test(figure)) &&
      // Both hands need longer to come round again than one does.
      !(seconds < 1.7 * FASTEST_DOUBLE_SECONDS && /f[fh]|hf|f$/.test(figure)) &&
      // Two triplets and a rest are mostly swung eighths that were played early.
      !/^.[^-]-$/.test(figure) &&
      !(isFirst && style.habits === 'rock' && /^[-k]/.test(figure)),
  );
  const weightOf = ([figure, count]: [string, number]): number =>
    count * Math.exp(2 * (busy - 0.45) * figure.replaceAll('-', '').length);
  return pick(random, figures, weightOf)?.[0] ?? 'h';
}

function signsOf(beats: Beat[], bar: CountedBar, request: FillRequest, random: Random): [Ticks, string][] {
  const repeats = habits.families[request.style.habits].repeatsFigure / 1000;
  const size = bar.pulse === 'dotted' ? EIGHTH_TICKS : stepTicksOf(bar);
  const figures: string[] = [];
  return beats.flatMap((beat, index) => {
    // The third beat of a long fill answers the first.
    const again =
      index === 2 && random() < 0.6 ? figures[0] : random() < repeats ? figures.at(-1) : undefined;
    let figure = again ?? figureFor(bar, request, index === 0, random);
    // A fill that dies away leads nowhere.
    if (index === beats.length - 1 && figure.endsWith('--'))
      figure = `${figure[0]}${figure.length === 4 ? '-h-' : '-h'}`;
    figures.push(figure);
    return [...figure, ...figure.slice(2)]
      .map((sign, step): [Ticks, string] => [beat.tick + step * size, sign])
      .filter(([tick, sign]) => sign !== '-' && tick < beat.tick + beat.lengthTicks);
  });
}

/** Eighths on the snare and the floor tom together, swelling. */
function build(beats: Beat[], bar: CountedBar): Stroke[] {
  const ticks = beats.flatMap(({ tick, lengthTicks }) =>
    [0, offBeatTicks(bar)].filter((offset) => offset < lengthTicks).map((offset) => tick + offset),
  );
  return ticks.flatMap((tick, index) => {
    const velocity = VELOCITIES.light + ((VELOCITIES.hard - VELOCITIES.light) * (index + 1)) / ticks.length;
    const voices: Voice[] =
      weaknessAt(bar, tick) === 0 ? ['snare', 'floorTom', 'kick'] : ['snare', 'floorTom'];
    return voices.map((voice) => ({ voice, tick, velocity }));
  });
}

function roundTheKit(
  groove: Stroke[],
  beats: Beat[],
  bar: CountedBar,
  request: FillRequest,
  random: Random,
): Stroke[] {
  const { style, lift } = request;
  const { firstDrum, nextDrum } = habits.families[style.habits];
  const signs = signsOf(beats, bar, request, random);
  const staysOnSnare = random() < (style.snareFills ?? 0.1) / Math.sqrt(beats.length);
  const startsOnBackbeat = hasAt(groove, beats[0]?.tick ?? 0, isBackbeat);
  const indexes = [...DRUMS.keys()];
  // Drums are likelier the nearer they are to where an even run down the kit would be.
  const onCourse = (to: number, progress: number): number =>
    Math.exp(-COURSE_PULL * Math.abs(to - 3 * progress));
  const first = pick(random, indexes, (one) => (firstDrum[one] ?? 0) * onCourse(one, 0));
  let drum = staysOnSnare || startsOnBackbeat ? 0 : (first ?? 0);
  let strokesOnDrum = 0;
  return signs.flatMap(([tick, sign], index): Stroke[] => {
    const [progress, weakness] = [(index + 1) / signs.length, weaknessAt(bar, tick)];
    const kick: Stroke = {
      voice: 'kick',
      tick,
      velocity: style.comping ? VELOCITIES.medium : VELOCITIES.full,
    };
    if (sign === 'k') return [kick];
    // The hands move on in pairs, so that they never cross, and the longer they have stayed the sooner.
    if (!staysOnSnare && strokesOnDrum > 0 && (weakness < 2 || signs[index - 1]?.[1] === 'k')) {
      const [from, stay] = [drum, Math.min(1, signs.length / 8) / strokesOnDrum];
      const weightOf = (to: number): number =>
        (nextDrum[from]?.[to] ?? 0) *
        onCourse(to, progress) *
        (to === from ? stay : to < from ? BACK_UP_SHARE : 1);
      drum = pick(random, indexes, weightOf) ?? from;
      if (drum !== from) strokesOnDrum = 0;
    }
    strokesOnDrum++;
    const swell = (progress - 0.5) * (lift < 0 ? -10 : 14 + 50 * lift);
    const hand: Stroke = {
      voice: DRUMS[drum] ?? 'snare',
      tick,
      velocity: (style.comping ? VELOCITIES.medium : VELOCITIES.full) + swell - (weakness === 2 ? 10 : 0),
    };
    const under =
      weakness > 0
        ? []
        : beats.length > 1 && style.habits === 'rock'
          ? [kick]
          : groove.filter((one) => one.tick === tick && isKick(one));
    if (sign === 'h') return [hand, ...under];
    if (drum === 0) return [{ ...hand, detail: { flamTicks: DEFAULT_FLAM_TICKS } }, ...under];
    return [hand, { ...hand, voice: drum === 3 ? 'snare' : 'floorTom' }, ...under];
  });
}

/** The bar with a fill in place of the groove on its last beats. */
export function withFill(groove: Stroke[], bar: CountedBar, request: FillRequest, random: Random): Stroke[] {
  const beats = fillBeatsOf(bar, request, random);
  const fromTick = beats[0]?.tick ?? 0;
  const builds =
    random() < BUILD_CHANCE && request.style.habits === 'rock' && request.lift >= 0.1 && beats.length > 2;
  const fill = builds ? build(beats, bar) : roundTheKit(groove, beats, bar, request, random);
  // The left foot keeps time through it, and so does any other player.
  const goesOn = ({ voice }: Stroke): boolean => ['pedalHat', 'shaker', 'percussion'].includes(voice);
  return [...groove.filter((stroke) => stroke.tick < fromTick || goesOn(stroke)), ...fill];
}
