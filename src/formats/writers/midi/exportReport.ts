import { mapChanges } from '../../../music/maps/mapChanges';
import { isEmptyLane } from '../../../music/edit/change';
import type { Project } from '../../../music/model/types';
import { audibleDrums } from '../../../music/notes/notesBetween';
import { clicked } from './clicked';
import type { MidiExportOptions } from './exportOptions';
import { fileRoute } from './fileRoute';

/** How a MIDI file differs from the grid. */
export interface ExportReport {
  /** The name of the map that its keys follow, if they are not the drums' own. */
  mapName: string | undefined;
  /** A clause for each drum that fell back or was dropped. */
  changes: string[];
  /** The names of drums that have hits and are left out, because they are muted or another is soloed. */
  muted: string[];
}

/** `everyPattern` is for a zip, which holds them all whatever the scope. */
export function exportReport(
  source: Project,
  options: MidiExportOptions,
  everyPattern = false,
): ExportReport {
  const { project, timeline } = clicked(source, options);
  const inScope = timeline.spans.flatMap(({ pattern, section }) => [
    pattern,
    section?.fillIn?.pattern ?? pattern,
  ]);
  const patterns = everyPattern ? [...source.patterns, ...new Set(inScope)] : [...new Set(inScope)];
  const withHits = new Set(
    patterns.flatMap(({ lanes }) => lanes.filter((lane) => !isEmptyLane(lane)).map(({ drumId }) => drumId)),
  );
  const audible = audibleDrums(project);
  const route = fileRoute(project, options);
  return {
    mapName: route.map.id === 'none' ? undefined : route.map.name,
    changes: mapChanges(audible, patterns, route),
    muted: project.drums
      .filter((drum) => withHits.has(drum.id) && !audible.includes(drum))
      .map(({ name }) => name),
  };
}
