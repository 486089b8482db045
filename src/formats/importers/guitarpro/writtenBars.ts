import { model } from '@coderline/alphatab';
import type { Swing } from '../../../music/model/types';
import { barTicks, PPQ } from '../../../music/time/meter';
import type { FormBar } from '../../form/FormBar';
import { statedMeter } from '../score/meters';
import type { Unfollowed, WrittenBar, WrittenTempo } from '../score/WrittenScore';
import { TEMPO_CHANGE_BEATS } from './loadScore';

const { AutomationType, Direction, GraceType, TripletFeel } = model;

const SWINGS = new Map<model.TripletFeel, Swing>([
  [TripletFeel.Triplet8th, { percent: 200 / 3, unit: 8 }],
  [TripletFeel.Triplet16th, { percent: 200 / 3, unit: 16 }],
  [TripletFeel.Dotted8th, { percent: 75, unit: 8 }],
  [TripletFeel.Dotted16th, { percent: 75, unit: 16 }],
]);

/** Each beat of a voice with its place. Grace notes take no time, nor does a beat that was never filled in. */
export function timedBeats({
  beats,
}: model.Voice): { beat: model.Beat; tick: number; lengthTicks: number }[] {
  let next = 0;
  return beats.map((beat) => {
    const { duration, dots, tupletNumerator, tupletDenominator } = beat;
    const plain = duration < 0 ? -duration * 4 * PPQ : (4 * PPQ) / duration;
    const ratio = tupletNumerator > 0 && tupletDenominator > 0 ? tupletDenominator / tupletNumerator : 1;
    const takesTime = beat.graceType === GraceType.None && !(beat.isEmpty && beat.notes.length === 0);
    const [tick, lengthTicks] = [next, takesTime ? plain * (2 - 0.5 ** dots) * ratio : 0];
    next += lengthTicks;
    return { beat, tick, lengthTicks };
  });
}

function beatsAt(score: model.Score, index: number): ReturnType<typeof timedBeats> {
  return score.tracks.flatMap(({ staves }) =>
    staves.flatMap(({ bars }) => bars[index]?.voices.flatMap(timedBeats) ?? []),
  );
}

/** The directions' own names say it all, as in JumpDalSegnoSegnoAlDoubleCoda. */
function signsOf({ directions }: model.MasterBar): FormBar {
  const signs: FormBar = {};
  for (const direction of directions ?? []) {
    const name = Direction[direction];
    const [, from, until] = /^Jump(?:DaCapo|Dal((?:Segno)+))(?:Al(\w+))?$/.exec(name) ?? [];
    if (name === 'TargetFine') signs.fine = true;
    else if (name.startsWith('Target'))
      signs.targets = [...(signs.targets ?? []), name.slice('Target'.length)];
    else if (name === 'JumpDaCoda' || name === 'JumpDaDoubleCoda') signs.toCoda = name.slice('JumpDa'.length);
    else signs.jump = { to: from, until: until === 'Fine' ? 'fine' : (until ?? 'end') };
  }
  return signs;
}

/** An ending is marked on its first bar, and lasts until the next one or the repeat sign. */
function extendEndings(bars: WrittenBar[]): void {
  let unmarked: [bar: WrittenBar, ending: number[]][] = [];
  let ending: number[] | undefined;
  for (const bar of bars) {
    if (bar.repeatStart) [unmarked, ending] = [[], undefined];
    ending = bar.ending ?? ending;
    if (ending) unmarked.push([bar, ending]);
    if (bar.repeatTimes === undefined) continue;
    for (const [under, passes] of unmarked) under.ending = passes;
    [unmarked, ending] = [[], undefined];
  }
}

/** Versions 3 to 5 change the tempo on a beat of any track. */
function temposOnBeats(score: model.Score, index: number): WrittenTempo[] {
  const opening = index === 0 ? [{ tick: 0, bpm: score.tempo }] : [];
  const changes = beatsAt(score, index).flatMap(({ beat, tick }) =>
    beat.automations
      .filter(({ type, value }) => type === AutomationType.Tempo && value > 0)
      .map(({ value }) => ({
        tick,
        bpm: value,
        rampTicks: (TEMPO_CHANGE_BEATS.get(beat) ?? 0) * PPQ || undefined,
      })),
  );
  return [...opening, ...changes];
}

/** Later versions keep tempos with the bars. One that is linear moves evenly to the next. */
function addTempoMarks(bars: WrittenBar[], { masterBars }: model.Score): void {
  let barTick = 0;
  let sliding: { bar: WrittenBar; tick: number; songTick: number } | undefined;
  for (const [index, bar] of bars.entries()) {
    for (const { ratioPosition, value: bpm, isLinear } of masterBars[index]?.tempoAutomations ?? []) {
      const tick = Math.round(Math.min(1, ratioPosition) * bar.lengthTicks);
      const songTick = barTick + tick;
      if (sliding && songTick > sliding.songTick + 1)
        sliding.bar.tempos.push({ tick: sliding.tick, bpm, rampTicks: songTick - sliding.songTick - 1 });
      bar.tempos.push({ tick, bpm });
      sliding = isLinear ? { bar, tick, songTick } : undefined;
    }
    barTick += bar.lengthTicks;
  }
}

/** What the bars ask of every track, and is not followed. */
export function unfollowedIn({ masterBars }: model.Score): Unfollowed[] {
  return masterBars.flatMap(({ fermata, isFreeTime, tripletFeel }, bar) =>
    [
      !!fermata?.size && 'fermata',
      isFreeTime && 'free time',
      tripletFeel !== TripletFeel.NoTripletFeel && !SWINGS.has(tripletFeel) && 'Scottish feel',
    ].flatMap((what) => (what ? { bar, what } : [])),
  );
}

export function writtenBars(
  score: model.Score,
  isBinary: boolean,
  decode: (text: string) => string,
): WrittenBar[] {
  const bars = score.masterBars.map((bar, index): WrittenBar => {
    const meter = statedMeter(bar.timeSignatureNumerator, bar.timeSignatureDenominator, index + 1);
    const ending = [1, 2, 3, 4, 5, 6, 7, 8].filter((pass) => bar.alternateEndings & (1 << (pass - 1)));
    const pickupTicks = bar.isAnacrusis
      ? Math.max(0, ...beatsAt(score, index).map(({ tick, lengthTicks }) => tick + lengthTicks))
      : 0;
    return {
      ...signsOf(bar),
      meter,
      lengthTicks: pickupTicks || barTicks(meter),
      name: decode(bar.section?.text.trim() || bar.section?.marker.trim() || ''),
      tempos: isBinary ? temposOnBeats(score, index) : [],
      swings: [{ tick: 0, swing: SWINGS.get(bar.tripletFeel) ?? { percent: 50, unit: 8 } }],
      repeatStart: bar.isRepeatStart,
      repeatTimes: bar.repeatCount > 0 ? bar.repeatCount : undefined,
      ending: ending.length > 0 ? ending : undefined,
    };
  });
  extendEndings(bars);
  if (!isBinary) addTempoMarks(bars, score);
  return bars;
}
