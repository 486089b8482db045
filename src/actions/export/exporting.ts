import { passesToExport } from '../../music/notes/cycle';
import type { Scope } from '../../music/time/timeline';
import { currentProject } from '../../store/project';
import { activeNoteMap } from '../../store/ownMaps';
import { useSettings } from '../../store/settings';
import { shownPattern, useView } from '../../store/view';
import { download } from './download';
import { inWorker, valueOf } from '../worker/formatJobs';

/** What a download holds follows the mode: the song, or the pattern on show. */
export function exportScope(): { scope: Scope; name: string } {
  const project = currentProject();
  const { mode, patternId, exportPasses, exportRange } = useView.getState();
  if (mode === 'song')
    return {
      name: project.name,
      scope: { kind: 'song', firstSection: exportRange?.first, lastSection: exportRange?.last },
    };
  const pattern = shownPattern(project, patternId);
  const name = project.patterns.length > 1 ? `${project.name} - ${pattern.name}` : project.name;
  return {
    name,
    scope: { kind: 'pattern', patternId: pattern.id, passes: passesToExport(pattern, exportPasses) },
  };
}

export async function downloadAs(extension: '.mid' | '.zip' | '.txt'): Promise<void> {
  const project = currentProject();
  const settings = useSettings.getState();
  const { scope, name } = exportScope();
  const options = {
    scope,
    format: settings.fileLayout === 'format0' ? 0 : 1,
    trackPerDrum: settings.fileLayout === 'trackPerDrum',
    ppq: settings.filePpq,
    copyright: settings.fileCopyright,
    reset: settings.fileReset,
    program: settings.fileProgram,
    noteMap: activeNoteMap(settings),
    fill: useView.getState().fill,
  } as const;
  download(
    extension === '.mid' ? name : project.name,
    extension,
    valueOf(await inWorker((jobs) => jobs.write(project, extension, options))),
  );
}
