import { create } from 'zustand';
import type { MidiExportOptions } from '../../formats/writers/midi/exportOptions';
import { loadMap } from '../../music/maps/findMap';
import { passesToExport } from '../../music/notes/cycle';
import { describeBars } from '../../music/song/bars';
import type { Scope, TickRange } from '../../music/time/timeline';
import { fileMapId } from '../../store/loadedMaps';
import { currentProject, useProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { shownPattern, useView, type ViewState } from '../../store/view';
import { inWorker, valueOf } from '../worker/formatJobs';
import { download } from './download';

type Mode = ViewState['mode'];

/** Contents chosen in the Export dialog. The choice lapses when the mode changes or another project is opened. */
const useChosenContents = create<{ contents?: Mode; mode?: Mode; opening?: unknown }>(() => ({}));

export function chooseContents(contents: Mode): void {
  useChosenContents.setState({
    contents,
    mode: useView.getState().mode,
    opening: useProject.getState().opening,
  });
}

/** Bars are chosen for the Export dialog alone. Once it is closed, Download MIDI gives the whole song again. */
function chosenBars(): TickRange | undefined {
  const { dialog, exportBars } = useView.getState();
  return dialog === 'export' ? exportBars : undefined;
}

/** Whether a download holds the song or the pattern on show. Unless the user has said, it follows the mode. */
function exportContents(): Mode {
  const { project, opening } = useProject.getState();
  const { mode } = useView.getState();
  const chosen = useChosenContents.getState();
  if (project.song.length === 0) return 'pattern';
  if (chosenBars()) return 'song';
  return (chosen.mode === mode && chosen.opening === opening && chosen.contents) || mode;
}

/** `exportContents` for components. */
export function useExportContents(): Mode {
  useChosenContents();
  useView(({ mode, exportBars }) => `${mode} ${exportBars !== undefined}`);
  return exportContents();
}

export function exportScope(): { scope: Scope; name: string } {
  const project = currentProject();
  const { patternId, exportPasses } = useView.getState();
  const exportBars = chosenBars();
  if (exportContents() === 'song')
    return exportBars
      ? {
          name: `${project.name} - ${describeBars(project, exportBars)}`,
          scope: { kind: 'range', ...exportBars },
        }
      : { name: project.name, scope: { kind: 'song' } };
  const pattern = shownPattern(project, patternId);
  const name = project.patterns.length > 1 ? `${project.name} - ${pattern.name}` : project.name;
  return {
    name,
    scope: { kind: 'pattern', patternId: pattern.id, passes: passesToExport(pattern, exportPasses) },
  };
}

async function midiOptions(): Promise<MidiExportOptions> {
  const settings = useSettings.getState();
  const { fill, exportPasses, exportClick } = useView.getState();
  return {
    format: settings.fileLayout === 'format0' ? 0 : 1,
    trackPerDrum: settings.fileLayout === 'trackPerDrum',
    ppq: settings.filePpq,
    copyright: settings.fileCopyright,
    reset: settings.fileReset,
    program: settings.fileProgram,
    fill,
    ...exportClick,
    zipPasses: exportContents() === 'pattern' ? exportPasses : 1,
    noteMap: await loadMap(fileMapId(settings), settings.ownMaps),
  };
}

export async function downloadAs(extension: '.mid' | '.zip' | '.txt'): Promise<void> {
  const project = currentProject();
  const { scope, name } = extension === '.mid' ? exportScope() : { scope: undefined, name: project.name };
  const options = { ...(await midiOptions()), scope };
  const { bytes, warnings } = valueOf(await inWorker((jobs) => jobs.write(project, extension, options)));
  download(name, extension, bytes);
  (await import('./sayExported')).sayExported(project, extension === '.txt' ? {} : options, warnings);
}
