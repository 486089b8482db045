import type { Pattern } from '../model/types';

/** Whether any of a pattern's hits plays, or rests, only in a fill. */
export function heedsFill({ lanes }: Pattern): boolean {
  return lanes
    .flatMap((lane) => [lane, ...lane.alternates])
    .some(({ hits }) => hits.some(({ condition }) => condition === 'fill' || condition === 'notFill'));
}
