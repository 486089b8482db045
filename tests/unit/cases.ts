/** How many cases a long property tries: all of them in `npm run test:full`, and otherwise the first fifth. */
export const cases = (count) => (process.env.ALL_CASES ? count : count / 5);

/** Every property test sees the same cases on every run, unless `PROPERTY_SEED` names others. */
export const SEED = Number(process.env.PROPERTY_SEED ?? 808);

/** The full run gives the random walk a seed of its own. */
export const WALK_SEED = Number(process.env.WALK_SEED ?? SEED);
