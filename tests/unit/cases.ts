/** How many cases a long property tries: all of them in `npm run test:full`, and otherwise the first fifth. */
export const cases = (count) => (process.env.ALL_CASES ? count : count / 5);

/** Every property test and the random walk see the same cases on every run, unless `PROPERTY_SEED` names others. */
export const SEED = Number(process.env.PROPERTY_SEED ?? 808);
