// What an export holds: the song, some bars or a pattern.
import type { Pattern } from '../../music/model/types';
import { passesToExport } from '../../music/notes/cycle';
import { describeBars } from '../../music/song/bars';
import type { Scope, TickRange } from '../../music/time/timeline';
import { currentProject } from '../../store/project';
import { setView, shownPattern, useView, type ViewState } from '../../store/view';

type Mode = ViewState['mode'];

export interface ExportScope {
  scope: Scope;
  /** For the file. */
  name: string;
}

export function chooseContents(contents: Mode): void {
  setView(({ mode }) => ({ exportChoice: { contents, mode } }));
}

/** Bars are chosen for the Export dialog alone. Once it is closed, Download MIDI gives the whole song again. */
function chosenBars(): TickRange | undefined {
  const { dialog, exportBars } = useView.getState();
  return dialog === 'export' ? exportBars : undefined;
}

/** Whether a download holds the song or the pattern on show. Unless the user has said, it follows the mode. */
export function exportContents(): Mode {
  const project = currentProject();
  const { mode, exportChoice } = useView.getState();
  if (project.song.length === 0) return 'pattern';
  if (chosenBars()) return 'song';
  return exportChoice?.mode === mode ? exportChoice.contents : mode;
}

/** `exportContents` for components. */
export function useExportContents(): Mode {
  useView(({ exportChoice }) => exportChoice);
  useView(({ mode, exportBars }) => `${mode} ${exportBars !== undefined}`);
  return exportContents();
}

export function barsScope(bars: TickRange): ExportScope {
  const project = currentProject();
  return { name: `${project.name} - ${describeBars(project, bars)}`, scope: { kind: 'range', ...bars } };
}

export function patternScope(pattern: Pattern): ExportScope {
  const { name, patterns } = currentProject();
  const passes = passesToExport(pattern, useView.getState().exportPasses);
  return {
    name: patterns.length > 1 ? `${name} - ${pattern.name}` : name,
    scope: { kind: 'pattern', patternId: pattern.id, passes },
  };
}

export function exportScope(): ExportScope {
  const project = currentProject();
  const bars = chosenBars();
  if (bars && exportContents() === 'song') return barsScope(bars);
  if (exportContents() === 'song') return { name: project.name, scope: { kind: 'song' } };
  return patternScope(shownPattern(project, useView.getState().patternId));
}
