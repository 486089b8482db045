import { DRUM_FAMILIES } from '../music/maps/articulations';
import { drumFamily, soundKeyOf, type DrumFamily } from '../music/model/generalMidi';
import { SKETCH_DRUMS, type Sketch } from '../music/model/sketch';
import type { Pattern, Project } from '../music/model/types';
import { notesBetween } from '../music/notes/notesBetween';
import { barTicks, PPQ } from '../music/time/meter';
import { isTuplet } from '../music/time/steps';
import { patternSpan } from '../music/time/timeline';

const SHOWN_BARS = 2;
const SLOTS_PER_QUARTER = 12;
const LONGEST_BAR_SLOTS = 8 * SLOTS_PER_QUARTER;

/** Top to bottom in a thumbnail. Hats and cymbals do one job, so they are compared as one voice. */
export const VOICES: Record<DrumFamily, number> = {
  cymbal: 0,
  hat: 0,
  percussion: 1,
  tom: 2,
  snare: 3,
  kick: 4,
};
export const VOICE_COUNT = 5;
/** Kick and snare say most about a groove. */
const VOICE_WEIGHTS = [0.6, 0.8, 0.7, 1, 1.1];

/** What a pattern's hits are like, whatever its labels say. */
export interface Shape {
  /** The opening bars, for a thumbnail, in three bytes a stroke. `marksOf` reads them. */
  marks: Uint8Array;
  /** The weight of each voice at each twelfth of a beat in the bar, scaled to length 1. */
  profile: Float32Array;
}

/** `at` runs from 0 to 1. */
export function marksOf({ marks }: Shape): { at: number; family: DrumFamily; velocity: number }[] {
  return Array.from({ length: marks.length / 3 }, (_, index) => {
    const byte = (offset: number): number => marks[3 * index + offset] ?? 0;
    return { at: byte(0) / 256, family: DRUM_FAMILIES[byte(1)] ?? 'percussion', velocity: byte(2) };
  });
}

/** Some weight spills to either side, so that a swung or played hit still meets its straight twin. */
function addToProfile(profile: Float32Array, voice: number, tick: number, bar: number, weight: number): void {
  const barSlots = Math.min(LONGEST_BAR_SLOTS, Math.ceil((bar * SLOTS_PER_QUARTER) / PPQ));
  const slot = Math.round(((tick % bar) * SLOTS_PER_QUARTER) / PPQ);
  for (const offset of [-1, 0, 1]) {
    const index = voice * LONGEST_BAR_SLOTS + ((slot + offset + barSlots) % barSlots);
    profile[index] = (profile[index] ?? 0) + weight * (offset === 0 ? 1 : 0.4);
  }
}

export function describePattern(
  project: Project,
  pattern: Pattern,
): { shape: Shape; feel: string; subdivision: string; intensity: string } {
  const bar = barTicks(pattern.meter);
  const shownTicks = Math.min(pattern.lengthTicks, SHOWN_BARS * bar);
  const unmuted = {
    ...project,
    feel: undefined,
    drums: project.drums.map((drum) => ({ ...drum, muted: false, solo: false })),
  };
  const heardTicks = Math.min(pattern.lengthTicks, 2 * SHOWN_BARS * bar);
  const notes = notesBetween(
    unmuted,
    { spans: [patternSpan(project, pattern, 0, heardTicks)] },
    0,
    heardTicks,
  );

  const profile = new Float32Array(VOICE_COUNT * LONGEST_BAR_SLOTS);
  const marks: number[] = [];
  for (const { drum, tick, velocity } of notes) {
    const family = drumFamily(soundKeyOf(drum));
    if (tick < shownTicks)
      marks.push((256 * Math.max(0, tick)) / shownTicks, DRUM_FAMILIES.indexOf(family), velocity);
    const voice = VOICES[family];
    addToProfile(profile, voice, tick, bar, (velocity / 127) * (VOICE_WEIGHTS[voice] ?? 1));
  }
  const size = Math.hypot(...profile) || 1;

  const lanes = pattern.lanes.filter(({ hits }) => hits.length > 0);
  const uses = (test: (step: number, den: number) => boolean): boolean =>
    lanes.some(({ hits, stepSize }) => hits.some(({ step }) => test(step * stepSize.num, stepSize.den)));
  const triplets = uses((step, den) => den % 3 === 0 && step % 3 !== 0);
  const otherTuplets = lanes.some(({ stepSize }) => isTuplet(stepSize) && stepSize.den % 3 !== 0);
  const offGrid = (perQuarter: number): boolean => uses((step, den) => (step * perQuarter) % den !== 0);
  const energy =
    notes.reduce((sum, { velocity }) => sum + (velocity / 127) ** 2, 0) /
    ((heardTicks / PPQ) * (60 / project.bpm));
  return {
    shape: { marks: Uint8Array.from(marks), profile: profile.map((weight) => weight / size) },
    feel: triplets ? 'shuffle' : project.swing.percent > 53 ? 'swung' : 'straight',
    subdivision: otherTuplets
      ? 'tuplets'
      : triplets
        ? 'triplets'
        : offGrid(4)
          ? '32nds'
          : offGrid(2)
            ? '16ths'
            : '8ths',
    intensity: energy < 2.5 ? 'soft' : energy < 5.5 ? 'medium' : 'hard',
  };
}

/** From 0, nothing in common, to 1, the same. */
export function likeness(a: Shape, b: Shape): number {
  let sum = 0;
  for (let index = 0; index < a.profile.length; index++)
    sum += (a.profile[index] ?? 0) * (b.profile[index] ?? 0);
  return sum;
}

/** Gives how like a sketch the kick and snare of a shape are, from 0 to 1. A drum that the sketch leaves empty may play anything. */
export function likenessTo(sketch: Sketch): (shape: Shape) => number {
  const drums = SKETCH_DRUMS.filter((drum) => sketch[drum].length > 0).map((drum) => {
    const wanted = new Float32Array(LONGEST_BAR_SLOTS);
    for (const tick of sketch[drum]) addToProfile(wanted, 0, tick, barTicks(sketch.meter), 1);
    return { wanted, size: Math.hypot(...wanted), offset: VOICES[drum] * LONGEST_BAR_SLOTS };
  });
  return ({ profile }) => {
    let total = 0;
    for (const { wanted, size, offset } of drums) {
      let shared = 0;
      let own = 0;
      for (let slot = 0; slot < LONGEST_BAR_SLOTS; slot++) {
        const weight = profile[offset + slot] ?? 0;
        shared += weight * (wanted[slot] ?? 0);
        own += weight * weight;
      }
      total += shared / (size * Math.sqrt(own) || 1);
    }
    return total / drums.length;
  };
}
