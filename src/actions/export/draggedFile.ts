import { safeFileName } from '../../formats/fileName';
import type { MidiExportOptions } from '../../formats/writers/midi/exportOptions';
import { writtenMidi } from '../../formats/writers/midi/writeMidi';
import { previewOf } from '../../grooves/adopt';
import type { Groove } from '../../grooves/groove';
import type { Meter, Project } from '../../music/model/types';
import type { TickRange } from '../../music/time/timeline';
import { currentProject } from '../../store/project';
import { shownPattern } from '../../store/view';
import { fileUrl } from './download';
import { barsScope, exportScope, patternScope } from './exporting';
import { midiOptions, midiSettings, sayExported } from './midiFiles';

/** `export` is whatever Download MIDI would give. */
export type Dragged =
  'export' | { patternId: string } | { bars: TickRange } | { groove: Groove; adaptTo?: Meter };

/** Only Download MIDI has the count-in and click: the rest are clips, to be put on a bar line. */
function contentsOf(dragged: Dragged): { project: Project; name: string; options: MidiExportOptions } {
  const project = currentProject();
  if (dragged === 'export') {
    const { scope, name } = exportScope();
    return { project, name, options: { ...midiOptions(), scope } };
  }
  if ('groove' in dragged) {
    const { groove, adaptTo } = dragged;
    return {
      project: { ...previewOf(project, groove, adaptTo), name: groove.name },
      name: groove.name,
      options: midiSettings(),
    };
  }
  const { scope, name } =
    'bars' in dragged ? barsScope(dragged.bars) : patternScope(shownPattern(project, dragged.patternId));
  return { project, name, options: { ...midiSettings(), scope } };
}

/** Chromium saves a drag's `DownloadURL` where it is dropped, which needs a target that takes files. */
export function attachMidi(dataTransfer: DataTransfer, dragged: Dragged): void {
  const { project, name, options } = contentsOf(dragged);
  const { bytes, warnings } = writtenMidi(project, options);
  dataTransfer.setData('DownloadURL', `audio/midi:${safeFileName(name, '.mid')}:${fileUrl(bytes)}`);
  dataTransfer.effectAllowed = 'copy';

  // A pattern or a groove may also be dropped on the timeline, and then no file is made.
  const listening = new AbortController();
  const { signal } = listening;
  addEventListener('drop', () => listening.abort(), { signal, capture: true });
  addEventListener(
    'dragend',
    (event) => {
      listening.abort();
      if (event.dataTransfer?.dropEffect !== 'none')
        sayExported(`Dragged out “${name}”.`, { ...options, scope: undefined }, warnings);
    },
    { signal, capture: true },
  );
}
