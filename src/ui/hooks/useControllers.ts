import { controllerName, namedControllers } from '../../music/maps/controllerNames';
import { LIMITS } from '../../music/model/limits';
import { fileMapId, useMap } from '../../store/loadedMaps';
import { useSettings } from '../../store/settings';

type Choice = readonly [controller: number, label: string];

export interface Controllers {
  /** Such as "Snare tune", or "Controller 20" where the map has no name for it. */
  nameOf(controller: number): string;
  named: Choice[];
  unnamed: Choice[];
  /** Each drum takes its controllers on a channel of its own. */
  arePerDrum: boolean;
}

/** The controllers as the first output's map names them, or else the map for files. */
export function useControllers(): Controllers {
  const map = useMap(
    useSettings((settings) => (settings.noteMap === 'none' ? fileMapId(settings) : settings.noteMap)),
  );
  const nameOf = (controller: number): string => controllerName(controller, map);
  const named = namedControllers(map).map(({ controller, name }): Choice => [
    controller,
    `${name} (${controller})`,
  ]);
  const unnamed = Array.from({ length: LIMITS.controller.max + 1 }, (_, at): Choice => [
    at,
    nameOf(at),
  ]).filter(([controller]) => !named.some(([taken]) => taken === controller));
  const hasTracks =
    map && 'keys' in map && (map.channelPerTrack === true || map.controllersPerTrack === true);
  return { nameOf, named, unnamed, arePerDrum: hasTracks === true || map?.id === 'channels' };
}
