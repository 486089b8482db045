// MIDI files with the settings of the Export dialog. This loads on demand, with the note maps' tables.
import { counted } from '../../formats/words';
import type { MidiExportOptions } from '../../formats/writers/midi/exportOptions';
import { builtInMap } from '../../music/maps/builtInMaps';
import { OWN_KEYS, type DrumMap } from '../../music/maps/DrumMap';
import { mapAtHand } from '../../music/maps/findMap';
import type { Project } from '../../music/model/types';
import { describeBars } from '../../music/song/bars';
import { fileMapId } from '../../store/loadedMaps';
import { dismiss, notify } from '../../store/notices';
import { currentProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { setView, useView } from '../../store/view';
import { inWorker, valueOf } from '../worker/formatJobs';
import { download } from './download';
import { exportContents, exportScope, type ExportScope } from './exporting';

/** The settings that hold for every MIDI file, whatever it is of. */
export function midiSettings(): MidiExportOptions & { noteMap: DrumMap } {
  const settings = useSettings.getState();
  const mapId = fileMapId(settings);
  return {
    format: settings.fileLayout === 'format0' ? 0 : 1,
    trackPerDrum: settings.fileLayout === 'trackPerDrum',
    ppq: settings.filePpq,
    copyright: settings.fileCopyright,
    reset: settings.fileReset,
    program: settings.fileProgram,
    noteMap: mapAtHand(mapId, settings.ownMaps) ?? builtInMap(mapId) ?? OWN_KEYS,
  };
}

/** With the count-in, the click and Fill as they are now. */
export function midiOptions(): MidiExportOptions {
  const { fill, exportClick } = useView.getState();
  return { ...midiSettings(), ...exportClick, fill };
}

function describeScope(project: Project, { scope }: MidiExportOptions): string | undefined {
  if (scope?.kind === 'range') return `It holds only ${describeBars(project, scope)}.`;
  if (!scope || scope.kind === useView.getState().mode) return undefined;
  return scope.kind === 'song' ? 'It holds the whole song.' : 'It holds only the pattern on show.';
}

/** Says how a file differs from what the page shows, if it does. */
export function sayExported(opening: string, options: MidiExportOptions, warnings: string[]): void {
  const { noteMap, countInBars, click } = options;
  const sentences = [
    describeScope(currentProject(), options),
    !!countInBars && `It opens with a count-in of ${counted(countInBars, 'bar')}.`,
    click && 'It has a click all through.',
    typeof noteMap === 'object' && noteMap.id !== 'none' && `Its notes are remapped for ${noteMap.name}.`,
    ...warnings,
  ].filter(Boolean);
  if (sentences.length === 0) return dismiss('export');
  const action = { label: 'Options', run: () => setView({ dialog: 'export' }) };
  notify({
    topic: 'export',
    kind: 'info',
    message: [opening, ...sentences].join(' '),
    action: useView.getState().dialog ? undefined : action,
  });
}

async function downloadAs(name: string, extension: string, options: MidiExportOptions): Promise<void> {
  const project = currentProject();
  const { bytes, warnings } = valueOf(await inWorker((jobs) => jobs.write(project, extension, options)));
  download(name, extension, bytes);
  sayExported('Downloaded.', options, warnings);
}

export function downloadMidi({ scope, name }: ExportScope = exportScope()): Promise<void> {
  return downloadAs(name, '.mid', { ...midiOptions(), scope });
}

export function downloadPatternZip(): Promise<void> {
  const zipPasses = exportContents() === 'pattern' ? useView.getState().exportPasses : 1;
  return downloadAs(currentProject().name, '.zip', { ...midiOptions(), zipPasses });
}

export function downloadText(): Promise<void> {
  return downloadAs(currentProject().name, '.txt', {});
}
