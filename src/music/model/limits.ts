export interface Range {
  min: number;
  max: number;
  /** Fractions are allowed. */
  fractional?: boolean;
}

/** One table for the file schema, the readers and the fields of the page. */
export const LIMITS = {
  bpm: { min: 10, max: 999, fractional: true },
  swingPercent: { min: 50, max: 80, fractional: true },
  humaniseTicks: { min: 0, max: 120 },
  humaniseVelocity: { min: 0, max: 64 },
  feelPercent: { min: 0, max: 100 },
  leanTick: { min: 0, max: 1024 * 960 },
  leanVelocity: { min: -127, max: 127 },
  seed: { min: 0, max: 0xffffffff },
  beats: { min: 1, max: 255 },
  patternTicks: { min: 1, max: 1024 * 960 },
  stepTerm: { min: 1, max: 960 },
  stepQuarters: { min: 1 / 64, max: 16, fractional: true },
  laneSteps: { min: 1, max: 4096 },
  step: { min: 0, max: 65_535 },
  velocity: { min: 1, max: 127 },
  nudgeTicks: { min: -15_360, max: 15_360 },
  steeringPercent: { min: 0, max: 100 },
  chancePercent: { min: 0, max: 100 },
  conditionPasses: { min: 1, max: 64 },
  ratchetCount: { min: 2, max: 8 },
  rampPercent: { min: -100, max: 100 },
  flamTicks: { min: 1, max: 480 },
  noteTicks: { min: 1, max: 15_360 },
  pass: { min: 1, max: 9999 },
  priority: { min: -999, max: 999 },
  repeats: { min: 1, max: 9999 },
  note: { min: 0, max: 127 },
  channel: { min: 1, max: 16 },
  controller: { min: 0, max: 119 },
  controlValue: { min: 0, max: 127 },
  device: { min: 1, max: 8 },
  pad: { min: 0, max: 127 },
  trimTicks: { min: 1, max: 2 ** 40 },
  scatterTick: { min: -(2 ** 40), max: 2 ** 40 },
  luck: { min: 1, max: 0xffffffff },
  chokeGroup: { min: 0, max: 8 },
  levelDb: { min: -60, max: 6, fractional: true },
  eqDb: { min: -15, max: 15, fractional: true },
  delayTicks: { min: 60, max: 3840 },
  bipolar: { min: -1, max: 1, fractional: true },
  amount: { min: 0, max: 1, fractional: true },
  tuneSemitones: { min: -24, max: 24, fractional: true },
} as const satisfies Record<string, Range>;

export const METER_UNITS = [1, 2, 4, 8, 16, 32, 64, 128, 256] as const;

export const MAX_NAME_LENGTH = 200;
export const MAX_BORROWED_LEANS = 256;
export const MAX_DRUMS = 128;
export const MAX_ALTERNATES = 32;
export const MAX_CONTROL_LANES = 512;
export const MAX_PATTERNS = 250_000;
export const MAX_SECTIONS = 250_000;
/** Quarter notes in one import or export. */
export const MAX_QUARTERS = 1_000_000;
/** Notes in one import or export. */
export const MAX_NOTES = 500_000;

export function inRange(value: number, { min, max, fractional }: Range): boolean {
  return value >= min && value <= max && (fractional === true || Number.isInteger(value));
}

export function clamp(value: number, { min, max }: Range): number {
  return Math.min(max, Math.max(min, value));
}

/** Such as "a whole number from 1 to 127". */
export function describeRange({ min, max, fractional }: Range): string {
  return `${fractional ? 'a number' : 'a whole number'} from ${min} to ${max}`;
}
