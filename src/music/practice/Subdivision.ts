/** What the click plays between the beats. */
export const SUBDIVISIONS = ['none', 'eighths', 'triplets', 'sixteenths'] as const;
export type Subdivision = (typeof SUBDIVISIONS)[number];
