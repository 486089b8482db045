import { sampleOf } from './browser';

/** A kit of one instrument that plays these in turn. */
export const kitOf = (name, ...takes) => ({
  id: `kit ${name}`,
  name,
  instruments: [
    {
      name: 'Snare',
      layers: [{ fromVelocity: 1, takes: takes.map((bytes) => [sampleOf(bytes)]) }],
      groups: [],
      stoppedBy: [],
    },
  ],
  matches: { snare: 0 },
  unused: [],
});
