import type { Strike } from './Voice';

/** Counts the strokes of each drum, which is how round robins take turns. */
export class Turns {
  private readonly next = new Map<string, number>();

  /** The strike with its turn, unless it has one or is silent. */
  give(strike: Strike): Strike {
    if (strike.silent || strike.turn !== undefined) return strike;
    const turn = this.next.get(strike.drum.id) ?? 0;
    this.next.set(strike.drum.id, turn + 1);
    return { ...strike, turn };
  }

  /** Gives out the turn of this strike again, and all after it. */
  takeBack({ drum, turn }: Strike): void {
    if (turn !== undefined) this.next.set(drum.id, Math.min(turn, this.next.get(drum.id) ?? turn));
  }
}
