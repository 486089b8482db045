import { VELOCITY } from '../../../music/model/create';
import { PPQ } from '../../../music/time/meter';
import { markedVelocity } from './velocities';
import type { Dynamic, Hairpin, Place, WrittenNote } from './WrittenScore';

/** The dynamic that a hairpin leads to may stand this far after its end. */
const REACH_TICKS = 2 * PPQ;

/** A level that holds from `tick`. Where a hairpin leads to it, the climb begins at `rampFromTick`. */
interface Level {
  tick: number;
  level: number;
  rampFromTick?: number;
}

/** The index of the last level at or before a tick. */
function indexAt(levels: Level[], tick: number): number {
  let [low, high] = [0, levels.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((levels[middle]?.tick ?? 0) <= tick) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** How loud one voice is at each place of the written score, from its dynamics and hairpins. */
export class Loudness {
  /** The hairpins that lead to a dynamic. No other says how far it goes. */
  readonly followed = new Set<Hairpin>();
  private readonly levels: Level[] = [{ tick: -Infinity, level: VELOCITY.normal }];
  private readonly attacks = new Map<number, Dynamic['attack']>();

  constructor(
    dynamics: Dynamic[],
    hairpins: Hairpin[],
    private readonly tickOf: (place: Place) => number,
  ) {
    for (const dynamic of dynamics.toSorted((a, b) => tickOf(a) - tickOf(b))) {
      const { level, attack } = dynamic;
      if (level !== undefined) this.levels.push({ tick: tickOf(dynamic), level });
      if (attack !== undefined) this.attacks.set(tickOf(dynamic), attack);
    }
    for (const hairpin of hairpins) this.addHairpin(hairpin);
  }

  velocityOf(note: WrittenNote, bar: number): number {
    const tick = this.tickOf({ bar, tick: note.tick });
    const attack = this.attacks.get(tick);
    const { level, climb } = this.at(tick);
    return typeof attack === 'number'
      ? markedVelocity(attack, note)
      : markedVelocity((note.level ?? level) + climb, attack ? { ...note, accent: true } : note);
  }

  /** Whether the level changes while the note lasts. */
  movesDuring({ tick, lengthTicks }: WrittenNote, bar: number): boolean {
    const start = this.tickOf({ bar, tick });
    const [from, to] = [this.at(start), this.at(start + lengthTicks - 1)];
    return from.level + from.climb !== to.level + to.climb || this.attacks.has(start);
  }

  private at(tick: number): { level: number; climb: number } {
    const index = indexAt(this.levels, tick);
    const [level, next] = [this.levels[index]?.level ?? VELOCITY.normal, this.levels[index + 1]];
    if (next?.rampFromTick === undefined || tick <= next.rampFromTick) return { level, climb: 0 };
    const share = (tick - next.rampFromTick) / (next.tick - next.rampFromTick);
    return { level, climb: share * (next.level - level) };
  }

  private addHairpin(hairpin: Hairpin): void {
    const [fromTick, toTick] = [this.tickOf(hairpin.from), this.tickOf(hairpin.to)];
    for (let index = indexAt(this.levels, fromTick); ; index++) {
      const [last, next] = [this.levels[index], this.levels[index + 1]];
      if (!last || !next || last.tick >= toTick || next.tick > toTick + REACH_TICKS) return;
      if (next.level === last.level || next.level > last.level !== hairpin.grows) continue;
      next.rampFromTick ??= Math.max(fromTick, last.tick);
      this.followed.add(hairpin);
    }
  }
}
