// What the model is told about one hit. Training and playing share this file, and the weights depend on every line of it.
import { FEEL_STYLES, PARTS, type FeelStyle } from './styles';

/** How far the model looks, in sixteenths either way. In 4/4 that is the whole bar. */
const REACH_STEPS = 8;
const BAR_STEPS = 16;
/** A count turns on one input for each of these that it reaches. */
const PART_COUNTS = [1, 3, 5, 9];
const PLACE_COUNTS = [1, 2, 3, 4];
const TEMPOS = [72, 84, 94, 104, 114, 124, 140, 170];

/** So many inputs tell of the setting and the hit itself. The rest tell of the bar around it. */
export const OWN_INPUTS = FEEL_STYLES.length + TEMPOS.length + BAR_STEPS + 5 * PARTS.length;

/** The model tells tempos apart only by this. */
export function tempoClassOf(bpm: number): number {
  return TEMPOS.filter((tempo) => bpm >= tempo).length;
}

/** One bar on sixteenths, heard as a loop. Each step has a bit for each part that plays on it. */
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

  bits(size: number, set: number): void {
    for (let bit = 0; set >> bit > 0; bit++) if ((set >> bit) & 1) this.on.push(this.count + bit);
    this.count += size;
  }

  levels(thresholds: number[], value: number): void {
    for (const threshold of thresholds) this.next(value >= threshold);
  }
}

function describe(grid: StepGrid, { step, part, place }: GridHit, { bpm, style }: Setting): Inputs {
  const inputs = new Inputs();
  const inParts = new Uint8Array(PARTS.length);
  const onSixteenths = { counts: new Uint8Array(4), parts: new Uint16Array(4) };
  inputs.oneOf(FEEL_STYLES.length, style ? FEEL_STYLES.indexOf(style) : -1);
  inputs.levels(TEMPOS, bpm);
  inputs.oneOf(BAR_STEPS, place);
  inputs.oneOf(PARTS.length, part);
  inputs.oneOf(PARTS.length * 4, part * 4 + (place % 4));
  for (let offset = -REACH_STEPS; offset < REACH_STEPS; offset++) {
    const playing = grid[(step + offset + REACH_STEPS * grid.length) % grid.length] ?? 0;
    inputs.bits(PARTS.length, playing);
    inputs.next(offset !== 0 && ((playing >> part) & 1) === 1);
    for (let other = 0; playing >> other > 0; other++)
      inParts[other] = (inParts[other] ?? 0) + ((playing >> other) & 1);
    const { counts, parts } = onSixteenths;
    const sixteenth = (place + offset + BAR_STEPS) % 4;
    counts[sixteenth] = (counts[sixteenth] ?? 0) + Number(playing !== 0);
    parts[sixteenth] = (parts[sixteenth] ?? 0) | playing;
  }
  for (const count of inParts) inputs.levels(PART_COUNTS, count);
  // How the four sixteenths of a beat are used tells a swung beat from a straight one.
  for (let sixteenth = 0; sixteenth < 4; sixteenth++) {
    inputs.levels(PLACE_COUNTS, onSixteenths.counts[sixteenth] ?? 0);
    inputs.bits(PARTS.length, onSixteenths.parts[sixteenth] ?? 0);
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
