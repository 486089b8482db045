// What the model is told about one hit. Training and playing share this file, and the weights depend on every line of it.
import { FEEL_STYLES, type FeelStyle } from './styles';

/** The model's nine kinds of drum. */
export const PARTS = [
  'kick',
  'snare',
  'closedHat',
  'openHat',
  'lowTom',
  'midTom',
  'highTom',
  'crash',
  'ride',
] as const;

/** How far the model looks, in sixteenths either way. */
export const CONTEXT_STEPS = 32;
const NEAR_STEPS = 6;
const BAR_STEPS = 16;
/** A count turns on one input for each of these that it reaches. */
const PART_COUNTS = [1, 4, 9, 17];
const PLACE_COUNTS = [1, 4, 9, 14];
const TEMPOS = [72, 84, 94, 104, 114, 124, 140, 170];

/** A beat on sixteenths. Each step has a bit for each part that plays on it. */
export type StepGrid = Uint16Array;

export interface GridHit {
  step: number;
  /** An index into `PARTS`. */
  part: number;
  /** Where it is felt in a bar of 4/4, from 0 to 15. */
  place: number;
}

export interface Setting {
  bpm: number;
  style: FeelStyle | undefined;
}

/** Lists the inputs that are on. Each call to `next` is one input. */
class Inputs {
  readonly on: number[] = [];
  count = 0;

  next(isOn: boolean): void {
    if (isOn) this.on.push(this.count);
    this.count++;
  }

  oneOf(size: number, index: number): void {
    if (index >= 0) this.on.push(this.count + index);
    this.count += size;
  }

  levels(thresholds: number[], value: number): void {
    for (const threshold of thresholds) this.next(value >= threshold);
  }
}

function describe(grid: StepGrid, { step, part, place }: GridHit, { bpm, style }: Setting): Inputs {
  const inputs = new Inputs();
  const at = (offset: number): number => grid[step + offset] ?? 0;
  const plays = (offset: number, which: number): boolean => ((at(offset) >> which) & 1) === 1;
  inputs.oneOf(FEEL_STYLES.length, style ? FEEL_STYLES.indexOf(style) : -1);
  inputs.levels(TEMPOS, bpm);
  inputs.oneOf(BAR_STEPS, place);
  inputs.oneOf(PARTS.length, part);
  inputs.oneOf(PARTS.length * 4, part * 4 + (place % 4));
  for (let offset = -NEAR_STEPS; offset <= NEAR_STEPS; offset++)
    for (let other = 0; other < PARTS.length; other++) inputs.next(plays(offset, other));
  for (let offset = -BAR_STEPS; offset <= BAR_STEPS; offset++)
    inputs.next(offset !== 0 && plays(offset, part));

  for (let other = 0; other < PARTS.length; other++) {
    let count = 0;
    for (let offset = -BAR_STEPS; offset <= BAR_STEPS; offset++) count += Number(plays(offset, other));
    inputs.levels(PART_COUNTS, count);
  }
  // How the four sixteenths of a beat are used tells a swung beat from a straight one.
  for (let sixteenth = 0; sixteenth < 4; sixteenth++) {
    let count = 0;
    for (let offset = sixteenth - (place % 4) + 4 - CONTEXT_STEPS; offset < CONTEXT_STEPS - 3; offset += 4)
      count += Number(at(offset) !== 0);
    inputs.levels(PLACE_COUNTS, count);
  }
  return inputs;
}

/** The indexes of the inputs that are on. The first `FEEL_STYLES.length` are the style. */
export function featuresOf(grid: StepGrid, hit: GridHit, setting: Setting): number[] {
  return describe(grid, hit, setting).on;
}

export function featureCount(): number {
  return describe(new Uint16Array(), { step: 0, part: 0, place: 0 }, { bpm: 120, style: undefined }).count;
}
