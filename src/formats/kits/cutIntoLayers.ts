import { LIMITS } from '../../music/model/limits';
import type { DraftLayer } from './KitDraft';

/**
 * Turns velocity ranges that overlap or leave gaps into layers that do neither. A gap goes to the layer below it.
 * `layerOf` is given the zones that answer one stretch of velocities.
 */
export function cutIntoLayers<Zone extends { lowVelocity: number; highVelocity: number }>(
  zones: Zone[],
  layerOf: (answering: Zone[]) => Omit<DraftLayer, 'fromVelocity'>,
): DraftLayer[] {
  const layers: DraftLayer[] = [];
  let last: Zone[] = [];
  for (let velocity: number = LIMITS.velocity.min; velocity <= LIMITS.velocity.max; velocity++) {
    const answering = zones.filter((zone) => zone.lowVelocity <= velocity && velocity <= zone.highVelocity);
    const same = answering.length === last.length && answering.every((zone, index) => zone === last[index]);
    if (same || answering.length === 0) continue;
    layers.push({
      fromVelocity: layers.length === 0 ? LIMITS.velocity.min : velocity,
      ...layerOf(answering),
    });
    last = answering;
  }
  // Where ranges overlap, two stretches may come to the same sounds.
  const soundsOf = (layer?: DraftLayer): string => JSON.stringify([layer?.fullVelocity, layer?.takes]);
  return layers.filter((layer, index) => soundsOf(layer) !== soundsOf(layers[index - 1]));
}
