import { laneOf } from '../edit/change';
import { drumOnNote } from '../edit/drums';
import { updateHits } from '../edit/hits';
import { setStepSize } from '../edit/lanes';
import { updatePattern } from '../edit/rows';
import { articulationOf } from '../maps/drumArticulation';
import { createHit } from '../model/create';
import type { Drum, Fraction, Hit, Lane, Pattern, Project } from '../model/types';
import { roll } from '../notes/dice';
import { barTicks, beatStarts, PPQ } from '../time/meter';
import { exactStepTicks, isTuplet, stepCount, stepsIn } from '../time/steps';
import { patternById } from '../time/timeline';

export type Role = 'kick' | 'snare' | 'time' | 'open' | 'tom' | 'crash' | 'percussion';

/** A hit, with its place in the pattern. */
export interface Stroke {
  drum: Drum;
  hit: Hit;
  tick: number;
}

function roleOf(drum: Drum): Role {
  const { family, id, openness = 0, chokes } = articulationOf(drum);
  if (family === 'hat') return openness > 0.3 ? 'open' : id === 'hat.pedal' ? 'percussion' : 'time';
  if (family === 'cymbal') return id.startsWith('ride') && !chokes ? 'time' : 'crash';
  return family;
}

/** One pattern being varied, with its own dice. Locked lanes can be looked at, and never change. */
export class Beat {
  private rolls = 0;

  constructor(
    public project: Project,
    private readonly patternId: string,
    private readonly seed: number,
  ) {}

  get pattern(): Pattern {
    return patternById(this.project, this.patternId);
  }

  /** Where each felt beat of the pattern starts. */
  get beats(): number[] {
    const { meter, lengthTicks } = this.pattern;
    const bars = Array.from(
      { length: Math.ceil(lengthTicks / barTicks(meter)) },
      (_, bar) => bar * barTicks(meter),
    );
    return bars
      .flatMap((bar) => beatStarts(meter).map((start) => bar + start))
      .filter((tick) => tick < lengthTicks);
  }

  /** The finest division that suits it: triplet eighths if most of it is in triplets, and else sixteenths. */
  get division(): Fraction {
    const count = (lanes: Lane[]): number => lanes.reduce((sum, { hits }) => sum + hits.length, 0);
    const { lanes } = this.pattern;
    const inTriplets = lanes.filter(({ stepSize }) => isTuplet(stepSize) && stepSize.den % 3 === 0);
    return { num: 1, den: 2 * count(inTriplets) > count(lanes) ? 3 : 4 };
  }

  get divisionTicks(): number {
    return PPQ / this.division.den;
  }

  /** Every place on the division. */
  get places(): number[] {
    const { divisionTicks } = this;
    return Array.from(
      { length: Math.ceil(this.pattern.lengthTicks / divisionTicks) },
      (_, step) => step * divisionTicks,
    );
  }

  roll(): number {
    return roll(this.project.seed, this.seed, this.rolls++);
  }

  shuffled<Item>(items: Item[]): Item[] {
    return items
      .map((item) => ({ item, rank: this.roll() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item);
  }

  isFree(drum: Drum): boolean {
    return !laneOf(this.pattern, drum.id).locked;
  }

  strokes(...roles: Role[]): Stroke[] {
    const { pattern } = this;
    return this.project.drums
      .filter((drum) => roles.includes(roleOf(drum)))
      .flatMap((drum) => {
        const lane = laneOf(pattern, drum.id);
        const shown = lane.hits.filter(({ step }) => step < stepCount(pattern, lane));
        return shown.map((hit) => ({ drum, hit, tick: Math.round(exactStepTicks(lane.stepSize, hit.step)) }));
      });
  }

  freeStrokes(...roles: Role[]): Stroke[] {
    return this.strokes(...roles).filter(({ drum }) => this.isFree(drum));
  }

  /** The free drum that plays the role most, if it plays at all. */
  player(role: Role): Drum | undefined {
    const strokes = this.freeStrokes(role);
    const count = (drum: Drum): number => strokes.filter((stroke) => stroke.drum === drum).length;
    return [...new Set(strokes.map(({ drum }) => drum))].sort((a, b) => count(b) - count(a))[0];
  }

  /** The project's drums of a role. One that has none gets those on the given keys. */
  drumsFor(role: Role, notes: number[]): Drum[] {
    const has = (): Drum[] => this.project.drums.filter((drum) => roleOf(drum) === role);
    if (has().length === 0) for (const note of notes) [this.project] = drumOnNote(this.project, note);
    return has().filter((drum) => this.isFree(drum));
  }

  remove(strokes: Stroke[]): void {
    const gone = new Set(strokes.map(({ hit }) => hit));
    const drumIds = new Set(strokes.filter(({ drum }) => this.isFree(drum)).map(({ drum }) => drum.id));
    const without = (lane: Lane): Lane =>
      drumIds.has(lane.drumId) ? { ...lane, hits: lane.hits.filter((hit) => !gone.has(hit)) } : lane;
    if (drumIds.size > 0)
      this.project = updatePattern(this.patternId, (pattern) => ({
        ...pattern,
        lanes: pattern.lanes.map(without),
      }))(this.project);
  }

  /** Adds a hit where there is none. A lane whose steps are too coarse gets finer ones, if its hits fit those too. */
  add(drum: Drum, tick: number, velocity: number): void {
    const ref = { patternId: this.patternId, drumId: drum.id };
    const { pattern, division } = this;
    const lane = laneOf(pattern, drum.id);
    const fits = (stepSize: Fraction, at: number): boolean =>
      Math.abs(stepsIn(stepSize, at) - Math.round(stepsIn(stepSize, at))) < 1e-3;
    if (lane.locked) return;
    let project = this.project;
    if (!fits(lane.stepSize, tick)) {
      const isUnused = lane.hits.length === 0 && lane.alternates.length === 0;
      if (!isUnused && !fits(division, exactStepTicks(lane.stepSize))) return;
      project = setStepSize(ref, division)(project);
    }
    const edited = updateHits(ref, ({ hits, lane: fine }) => {
      const step = Math.round(stepsIn(fine.stepSize, tick));
      const isOpen = step >= 0 && step < stepCount(pattern, fine) && !hits.some((hit) => hit.step === step);
      return isOpen ? [...hits, createHit(step, { velocity })] : hits;
    })(project);
    if (edited !== project) this.project = edited;
  }
}
