import { Recent } from './Recent';
import type { Bar, Strike } from './Score';

type Written = Pick<Bar, 'voices' | 'isRounded'>;

function isSame(a: Strike, b: Strike | undefined): boolean {
  return (
    a.drum === b?.drum &&
    a.tick === b.tick &&
    a.velocity === b.velocity &&
    a.mark === b.mark &&
    a.ring === b.ring &&
    a.choked === b.choked &&
    a.graces === b.graces &&
    a.sticking === b.sticking &&
    a.roll?.ticks === b.roll?.ticks &&
    a.look.height === b.look.height &&
    a.look.shape === b.look.shape &&
    a.look.name === b.look.name &&
    a.source?.patternId === b.source?.patternId &&
    a.source?.alternate === b.source?.alternate &&
    a.source?.step === b.source?.step
  );
}

/** Hands back the very same voices for a bar that has not changed since the last score, which lets drawing skip it too. */
export class ScoreMemory extends Recent<{ strikes: Strike[]; written: Written }> {
  /** `frame` names all else that the writing depends on. */
  recall(frame: string, strikes: Strike[], write: () => Written): Written {
    const checksum = strikes.reduce(
      (sum, { tick, velocity, drum }) => (Math.imul(sum, 31) + tick * 131 + velocity * 7 + drum.note) | 0,
      0,
    );
    const known = this.get(
      `${frame} ${checksum} ${strikes.at(-1)?.source?.patternId} ${strikes.at(-1)?.source?.step}`,
      () => ({ strikes, written: write() }),
    );
    if (
      known.strikes.length !== strikes.length ||
      !known.strikes.every((strike, index) => isSame(strike, strikes[index]))
    )
      Object.assign(known, { strikes, written: write() });
    return known.written;
  }
}
