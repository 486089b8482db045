import type { Condition, Hit, SoundLocks } from '../../music/model/types';
import { noteName } from '../../music/pitch/noteNames';
import { PPQ } from '../../music/time/meter';

const CONDITIONS = {
  first: { short: '1st', long: 'first pass only' },
  notFirst: { short: '¬1st', long: 'not on the first pass' },
  fill: { short: 'fill', long: 'only in a fill' },
  notFill: { short: '¬fill', long: 'not in a fill' },
};

export const SOUND_LOCK_NAMES: Record<keyof SoundLocks, string> = {
  tuneSemitones: 'Tune',
  decay: 'Decay',
  filter: 'Filter',
  pan: 'Pan',
};

function conditionWords(condition: Condition): { short: string; long: string } {
  if (typeof condition === 'string') return CONDITIONS[condition];
  return {
    short: `${condition.pass}:${condition.of}`,
    long: `pass ${condition.pass} of every ${condition.of}`,
  };
}

/** What a screen reader says of a step after its place. */
export function describeHits(hits: Hit[], bpm: number): string {
  const ms = (ticks: number): string =>
    `${Math.max(1, Math.round((Math.abs(ticks) * 60_000) / (bpm * PPQ)))} ms`;
  const parts = hits.map(
    ({ velocity, nudgeTicks, chancePercent, condition, ratchet, flamTicks, lengthTicks, ...own }) =>
      [
        own.pitch !== undefined && noteName(own.pitch),
        own.glide && 'glide',
        `velocity ${velocity}`,
        nudgeTicks !== 0 && `${ms(nudgeTicks)} ${nudgeTicks < 0 ? 'early' : 'late'}`,
        chancePercent !== undefined && `chance ${chancePercent}%`,
        condition && conditionWords(condition).long,
        ratchet && `roll of ${ratchet.count}`,
        flamTicks && 'flam',
        lengthTicks && `${ms(lengthTicks)} long`,
        own.sticking && (own.sticking === 'R' ? 'right hand' : 'left hand'),
        ...Object.entries(SOUND_LOCK_NAMES).map(
          ([setting, name]) => setting in (own.soundLocks ?? {}) && `own ${name.toLowerCase()}`,
        ),
        ...(own.controlLocks ?? []).map(({ controller, value }) => `controller ${controller} at ${value}`),
      ]
        .filter(Boolean)
        .join(', '),
  );
  return hits.length > 1 ? `${hits.length} hits: ${parts.join('; ')}` : parts.join('');
}

export function hasLocks({ soundLocks, controlLocks }: Hit): boolean {
  return soundLocks !== undefined || controlLocks !== undefined;
}

/** The little that fits in a cell. */
export function badgeOf(hits: Hit[]): string {
  const lock = hits.some(hasLocks) ? '◆' : '';
  if (hits.length > 1) return `${lock}×${hits.length}`;
  const { condition, chancePercent, pitch, glide } = hits[0] ?? {};
  const lines = [
    pitch !== undefined && `${glide ? '~' : ''}${noteName(pitch)}`,
    condition && conditionWords(condition).short,
    chancePercent !== undefined && `${chancePercent}%`,
  ];
  return lock + lines.filter(Boolean).join('\n');
}

export function alternateLetter(index: number): string {
  return index < 26 ? String.fromCharCode(65 + index) : String(index + 1);
}
