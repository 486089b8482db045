import { keepingPads } from '../../../music/maps/pads';
import type { Project } from '../../../music/model/types';
import { withClick } from '../../../music/song/withClick';
import { defaultScope, timelineOf, type Timeline } from '../../../music/time/timeline';
import type { MidiExportOptions } from './exportOptions';

/** What a file plays, with its count-in and click if it has any. */
export function clicked(
  source: Project,
  options: MidiExportOptions,
): { project: Project; timeline: Timeline } {
  const { countInBars = 0, click = false, fill } = options;
  const { project, scope } = withClick(source, options.scope ?? defaultScope(source), {
    countInBars,
    click,
    fill,
  });
  const drums = project === source ? source.drums : keepingPads(source.drums, project.drums);
  return {
    project: drums === project.drums ? project : { ...project, drums },
    timeline: timelineOf(project, scope),
  };
}
