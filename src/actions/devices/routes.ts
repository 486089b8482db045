import { patchDrum } from '../../music/edit/drums';
import { OWN_KEYS } from '../../music/maps/DrumMap';
import { routeOut, type Route } from '../../music/maps/routeOut';
import type { Drum, Project } from '../../music/model/types';
import { mapById } from '../../store/loadedMaps';
import { edit } from '../../store/project';
import { useSettings } from '../../store/settings';
import type { OutputSettings } from '../../store/settings/devices';

/** Whether a drum is routed to the output at `index`. */
export function goesTo({ output, devices = [1] }: Drum, index: number): boolean {
  return output !== 'sound' && devices.includes(index + 1);
}

/** The way to the output at `index`. Nothing goes there while its map is still loading, since the keys would be wrong. */
export function routeTo(
  output: OutputSettings,
  index: number,
  project: Project,
  pedalClosed?: number,
): Route {
  const map = mapById(output.map, useSettings.getState());
  const carries = (drum: Drum): boolean => map !== undefined && goesTo(drum, index);
  return routeOut(map ?? OWN_KEYS, project, { channel: output.channel, carries, pedalClosed });
}

/** Adds a drum to an output, or takes it off. One that is left with no output plays only the built-in sound. */
export function routeDrum(drum: Drum, index: number, on: boolean): void {
  const others =
    drum.output === 'sound' ? [] : (drum.devices ?? [1]).filter((number) => number !== index + 1);
  const devices = on ? [...others, index + 1].sort((a, b) => a - b) : others;
  const output = devices.length === 0 ? 'sound' : drum.output === 'sound' ? 'both' : drum.output;
  edit(patchDrum(drum.id, { output, devices: devices.some((number) => number > 1) ? devices : undefined }));
}
