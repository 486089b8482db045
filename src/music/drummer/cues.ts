// The inputs of the model that says where composers put kicks, snares and crashes. Training uses this file too.
import { PPQ } from '../time/meter';
import { mean } from './band';
import { EIGHTH_TICKS, SIXTEENTH_TICKS, type CountedBar, type Step } from './bars';
import { changesOf } from './findParts';
import { LEAST_ACCENT, LEAST_BASS, type HeardBar, type HeardStep } from './hearing';

const ACCENTS = [LEAST_ACCENT, 0.35, 0.6, 0.85, 1.15];
const SHARES = [0.05, 0.25, 0.5, 0.75];
const TEMPOS = [80, 100, 118, 135, 155, 180];
const NEAR_BARS = [-4, -3, -2, -1, 1, 2, 3, 4];
const SILENCE: HeardStep = { accent: 0, bass: 0, level: 0, bassSounds: false };

/** Collects inputs that are on or off. Each cue has a range of its own. */
class Inputs {
  readonly on: number[] = [];
  count = 0;

  oneOf(choice: number, choices: number): void {
    this.on.push(this.count + choice);
    this.count += choices;
  }

  /** One input for each edge that the value is above. */
  above(value: number, edges: number[]): void {
    for (const [index, edge] of edges.entries()) if (value > edge) this.on.push(this.count + index);
    this.count += edges.length;
  }
}

/** Which of the sixteen places of a bar of 4/4 a step is most like. */
function placeOf({ beat, offsetTicks }: Step, { pulse }: CountedBar): number {
  const third = pulse === 'dotted' ? offsetTicks / EIGHTH_TICKS : (3 * offsetTicks) / PPQ;
  const inBeat =
    pulse === 'straight' ? offsetTicks / SIXTEENTH_TICKS : third === 0 || third === 2 ? third : 1;
  return 4 * beat.plays + (beat.isWeak && inBeat === 0 ? 2 : inBeat > 3 ? 2 + (inBeat % 2) : inBeat);
}

/** For each step of each bar, the inputs that are on. */
export function cuesOf(bars: CountedBar[], heard: HeardBar[]): { count: number; bars: number[][][] } {
  const changes = changesOf(heard);
  const all = heard.flatMap(({ steps }) => steps);
  const firstBar = heard.findIndex(({ activity }) => activity > 0.1);
  const strikes = ({ bass }: HeardStep): number => Number(bass > LEAST_BASS);
  let [first, count] = [0, 0];
  const cues = bars.map((bar, index) => {
    const { steps = [], level = 0, activity = 0 } = heard[index] ?? {};
    const near = NEAR_BARS.flatMap((away) =>
      heard[index + away]?.steps.length === steps.length ? [heard[index + away]?.steps ?? []] : [],
    );
    const usual = (at: number, valueOf: (step: HeardStep) => number): number =>
      mean(near.map((other) => valueOf(other[at] ?? SILENCE)));
    const usualAccents = steps.map((_, at) => usual(at, ({ accent }) => accent));
    const usualBass = steps.map((_, at) => usual(at, strikes));
    const places = bar.steps.map((step) => placeOf(step, bar));
    const over = (values: number[], wanted: (place: number) => boolean): number =>
      mean(values.filter((_, at) => wanted(places[at] ?? 0)));
    const ofBar = new Inputs();
    ofBar.above(bar.bpm, TEMPOS);
    ofBar.above(Number(bar.pulse !== 'straight'), [0]);
    ofBar.above(level, [0.1, 0.3, 0.5, 0.7, 0.9]);
    ofBar.above(level - (heard[index - 1]?.level ?? 0), [-0.15, 0.08, 0.2]);
    ofBar.above(activity, [0.15, 0.3, 0.55, 0.8]);
    ofBar.above(changes[index] ?? 0, [0.7, 1, 1.4]);
    ofBar.above(
      (changes[index] ?? 0) - Math.max(changes[index - 1] ?? 0, changes[index + 1] ?? 0),
      [0, 0.15],
    );
    ofBar.oneOf([0, 3, 2, 3, 1, 3, 2, 3][(((index - firstBar) % 8) + 8) % 8] ?? 0, 4);
    ofBar.above(mean(steps.map(({ bassSounds }) => Number(bassSounds))), [0, 0.6]);
    ofBar.above(mean(steps.map(strikes)), [0.05, 0.15, 0.3, 0.45, 0.7]);
    for (const wanted of [
      (place: number) => place % 2 === 1,
      (place: number) => place % 4 === 2,
      (place: number) => place % 8 === 4,
      (place: number) => place === 8,
    ]) {
      ofBar.above(over(usualAccents, wanted), [0.08, 0.3, 0.6]);
      ofBar.above(over(usualBass, wanted), [0.15, 0.6]);
    }
    const start = first;
    first += steps.length;
    return steps.map((step, at) => {
      const inputs = new Inputs();
      inputs.on.push(...ofBar.on);
      inputs.count = ofBar.count;
      const place = places[at] ?? 0;
      inputs.oneOf(place, 16);
      inputs.oneOf([0, 3, 2, 3, 1, 3, 2, 3][place % 8] ?? 0, 4);
      inputs.above(step.accent, ACCENTS);
      inputs.above(step.bass, [LEAST_BASS, 0.7, 0.95]);
      inputs.above(step.level / (level || 1), [0.2, 0.6, 1.05]);
      inputs.above(usualAccents[at] ?? 0, ACCENTS);
      inputs.above(usualBass[at] ?? 0, SHARES);
      for (const away of [-4, -3, -2, -1, 1, 2, 3, 4]) {
        const other = all[start + at + away] ?? SILENCE;
        inputs.above(other.bass, [LEAST_BASS]);
        inputs.above(other.accent, [LEAST_ACCENT, 0.6]);
        if (Math.abs(away) === 1) inputs.above(Number(other.bassSounds), [0]);
      }
      count = inputs.count;
      return inputs.on;
    });
  });
  return { count, bars: cues };
}
