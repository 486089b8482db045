import { builtInMap } from '../../../music/maps/builtInMaps';
import { OWN_KEYS } from '../../../music/maps/DrumMap';
import { routeOut, type Route } from '../../../music/maps/routeOut';
import type { Project } from '../../../music/model/types';
import { UserError } from '../../../music/model/UserError';
import type { MidiExportOptions } from './exportOptions';

/** A file holds every drum, wherever it plays live. */
export function fileRoute(project: Project, { noteMap = OWN_KEYS }: MidiExportOptions): Route {
  const map = typeof noteMap === 'string' ? builtInMap(noteMap) : noteMap;
  if (!map) throw new UserError(`There is no map "${String(noteMap)}".`);
  return routeOut(map, project);
}
