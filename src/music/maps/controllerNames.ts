import type { ControlLane } from '../model/types';
import type { DrumMap } from './DrumMap';

const USUAL_NAMES: Partial<Record<string, string>> = {
  1: 'Modulation',
  4: 'Hat pedal',
  7: 'Volume',
  10: 'Pan',
  11: 'Expression',
  64: 'Sustain',
  71: 'Resonance',
  74: 'Brightness',
  91: 'Reverb',
  93: 'Chorus',
};

function namesIn(map: DrumMap | undefined): Partial<Record<string, string>> {
  const own = map && 'controllers' in map ? map.controllers : undefined;
  // A drum machine gives the usual numbers other jobs, or none.
  return map?.kind === 'machine' && own ? own : { ...USUAL_NAMES, ...own };
}

/** Such as "Snare tune" on a TR-8S, "Hat pedal", or "Controller 25" where nothing names it. */
export function controllerName(controller: ControlLane['controller'], map?: DrumMap): string {
  return controller === 'pressure'
    ? 'Key pressure'
    : (namesIn(map)[controller] ?? `Controller ${controller}`);
}

/** The controllers worth offering, by number. */
export function namedControllers(map?: DrumMap): { controller: number; name: string }[] {
  return Object.entries(namesIn(map)).map(([number, name = '']) => ({ controller: Number(number), name }));
}
