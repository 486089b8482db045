import { DEFAULT_FLAM_TICKS } from '../../music/model/create';
import { LIMITS } from '../../music/model/limits';
import type { Condition, Hit } from '../../music/model/types';
import { noteName } from '../../music/pitch/noteNames';
import type { Scanner } from '../scanning/Scanner';
import type { Stroke } from '../scanning/strokeMarks';
import { takeNoteName } from './pitchWords';
import { nothingLeft } from './printing';

const NAMED_CONDITIONS = ['first', 'notFirst', 'fill', 'notFill'] as const satisfies Condition[];

const SOUND_LOCKS = [
  { word: 'tune', field: 'tuneSemitones', range: LIMITS.tuneSemitones },
  { word: 'decay', field: 'decay', range: LIMITS.amount },
  { word: 'filter', field: 'filter', range: LIMITS.bipolar },
  { word: 'pan', field: 'pan', range: LIMITS.bipolar },
] as const;

function readSoundLock(scanner: Scanner, hit: Hit): void {
  const found = scanner.take(/[a-z]+/y)?.[0];
  const { word, field, range } =
    SOUND_LOCKS.find((lock) => lock.word === found) ?? scanner.fail('expected tune, decay, filter or pan');
  hit.soundLocks = { ...hit.soundLocks, [field]: scanner.number(`the ${word}`, range) + 0 };
}

function readControlLock(scanner: Scanner, hit: Hit): void {
  const controller = scanner.number('the controller', LIMITS.controller);
  scanner.expect(/=/y, '"=" and the controller’s value');
  const others = (hit.controlLocks ?? []).filter((lock) => lock.controller !== controller);
  hit.controlLocks = [...others, { controller, value: scanner.number('the value', LIMITS.controlValue) }];
}

/** One detail between a hit's square brackets. */
export function readDetail(scanner: Scanner, hit: Hit): void {
  const pitch = takeNoteName(scanner);
  if (pitch !== undefined) return void (hit.pitch = pitch);
  const named = scanner.take(/(not)?(first|fill)\b/iy)?.[0].toLowerCase();
  if (named) hit.condition = NAMED_CONDITIONS.find((condition) => condition.toLowerCase() === named);
  else if (scanner.peek(/[RL]\b/y)) hit.sticking = scanner.take(/./y)?.[0] === 'R' ? 'R' : 'L';
  else if (scanner.peek(/tune|decay|filter|pan/y)) readSoundLock(scanner, hit);
  else if (scanner.take(/glide\b/y)) hit.glide = true;
  else if (scanner.take(/cc/y)) readControlLock(scanner, hit);
  else if (scanner.take(/v/y)) hit.velocity = scanner.number('the velocity', LIMITS.velocity);
  else if (scanner.peek(/[+-]/y)) hit.nudgeTicks = scanner.number('the nudge', LIMITS.nudgeTicks) + 0;
  else if (scanner.take(/len/y)) hit.lengthTicks = scanner.number('the length', LIMITS.noteTicks);
  else if (scanner.take(/flam(?=\d)/y)) hit.flamTicks = scanner.number('the flam', LIMITS.flamTicks);
  else if (scanner.take(/flam/y)) hit.flamTicks = DEFAULT_FLAM_TICKS;
  else if (scanner.take(/ramp/y))
    hit.ratchet = {
      count: hit.ratchet?.count ?? 2,
      rampPercent: scanner.number('the ramp', LIMITS.rampPercent) + 0,
    };
  else if (scanner.take(/r/y))
    hit.ratchet = {
      count: scanner.number('the ratchet', LIMITS.ratchetCount),
      rampPercent: hit.ratchet?.rampPercent ?? 0,
    };
  else if (scanner.peek(/\d+:/y)) {
    const pass = scanner.number('the pass', LIMITS.conditionPasses);
    scanner.take(/:/y);
    hit.condition = { pass, of: scanner.number('the cycle', { ...LIMITS.conditionPasses, min: pass }) };
  } else if (scanner.peek(/\d+%/y)) {
    hit.chancePercent = scanner.number('the chance', LIMITS.chancePercent);
    scanner.take(/%/y);
  } else if (!scanner.take(/,/y))
    scanner.expected(
      'a detail (v90, +12, 50%, 1:2, first, fill, r3, ramp50, flam, len480, R, F#1, glide, tune-2, cc74=20) or "]"',
    );
}

function printCondition(condition: Condition): string {
  return typeof condition === 'object' ? `${condition.pass}:${condition.of}` : condition.toLowerCase();
}

/** What a hit has beyond what its mark says. */
export function printDetails(hit: Hit, mark: Stroke): string {
  const { step: _step, velocity, nudgeTicks, chancePercent, condition, ratchet, flamTicks, ...rare } = hit;
  const { lengthTicks, sticking, pitch, glide, soundLocks, controlLocks = [], ...rest } = rare;
  nothingLeft(rest);
  const words = [
    pitch !== undefined && noteName(pitch),
    glide && 'glide',
    velocity !== mark.velocity && `v${velocity}`,
    nudgeTicks !== 0 && `${nudgeTicks > 0 ? '+' : ''}${nudgeTicks}`,
    chancePercent !== undefined && `${chancePercent}%`,
    condition && printCondition(condition),
    ratchet && ratchet.count !== mark.ratchet?.count && `r${ratchet.count}`,
    ratchet?.rampPercent && `ramp${ratchet.rampPercent}`,
    flamTicks !== mark.flamTicks && `flam${flamTicks}`,
    lengthTicks && `len${lengthTicks}`,
    sticking,
    ...SOUND_LOCKS.map(
      ({ word, field }) => soundLocks?.[field] !== undefined && `${word}${soundLocks[field]}`,
    ),
    ...controlLocks.map(({ controller, value }) => `cc${controller}=${value}`),
  ];
  return words.filter(Boolean).join(' ');
}
