import type { Drum, Pattern } from '../model/types';
import { PEDAL_CONTROLLER } from '../notes/controlPoints';
import { articulationOf, CHOKE_PRESSURE } from './drumArticulation';
import { takesPedal, type Route } from './routeOut';

/** What a map does to a drum that it has no key for: "plays as Snare", "is dropped". Undefined when it has one. */
export function changeTo(drum: Drum, route: Route): string | undefined {
  const wanted = articulationOf(drum);
  const place = route.keyOf(drum);
  if (!place) return route.grabbedKeys(drum).length > 0 ? 'is sent as key pressure' : 'is dropped';
  if (place.playedAs.id === wanted.id) return undefined;
  if (wanted.followsPedal && !place.playedAs.followsPedal) return 'plays on open and closed keys';
  return `plays as ${place.playedAs.name}`;
}

/** A clause for each thing in `patterns` that a route cannot send as it is, such as "China plays as Crash 2". */
export function mapChanges(drums: Drum[], patterns: Pattern[], route: Route): string[] {
  const struck = new Set(
    patterns.flatMap(({ lanes }) =>
      lanes.flatMap((lane) =>
        [lane, ...lane.alternates].some(({ hits }) => hits.length > 0) ? lane.drumId : [],
      ),
    ),
  );
  const controls = patterns.flatMap((pattern) => pattern.controls ?? []);
  const grabbed = new Set(
    controls
      .filter(
        ({ controller, points }) =>
          controller === 'pressure' && points.some(({ value }) => value > CHOKE_PRESSURE),
      )
      .map(({ drumId }) => drumId),
  );
  const changes = drums.flatMap((drum) => {
    const change = struck.has(drum.id) && changeTo(drum, route);
    const [grab] = grabbed.has(drum.id)
      ? route.messagesFor({ controller: 'pressure', value: 127, drum })
      : [];
    const unheeded =
      grab?.kind === 'pressure' && (route.map.kind === 'plugin' || route.map.kind === 'machine');
    return [
      ...(change ? [`${drum.name} ${change}`] : []),
      ...(unheeded ? [`${drum.name} has no choke key, so its chokes stay key pressure`] : []),
    ];
  });
  const losesPedal =
    !takesPedal(route.map) && controls.some(({ controller }) => controller === PEDAL_CONTROLLER);
  return [...new Set(changes), ...(losesPedal ? ['Open and closed hat keys stand for the pedal'] : [])];
}
