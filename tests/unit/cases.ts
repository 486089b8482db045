/** How many cases a long property tries: all of them in `npm run test:full`, and otherwise the first fifth. */
export const cases = (count) => (process.env.ALL_CASES ? count : count / 5);
