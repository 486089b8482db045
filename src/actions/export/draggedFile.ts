import { safeFileName } from '../../formats/fileName';
import type { MidiExportOptions } from '../../formats/writers/midi/exportOptions';
import { writtenMidi } from '../../formats/writers/midi/writeMidi';
import { previewOf } from '../../grooves/adopt';
import type { Groove } from '../../grooves/groove';
import type { Meter, Project } from '../../music/model/types';
import type { TickRange } from '../../music/time/timeline';
import { notify } from '../../store/notices';
import { currentProject } from '../../store/project';
import { shownPattern } from '../../store/view';
import { download, fileUrl } from './download';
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
      const { clientX, clientY, dataTransfer: ended } = event;
      const say = (opening: string): void => sayExported(opening, { ...options, scope: undefined }, warnings);
      if (ended?.dropEffect !== 'none') return say(`Dragged out “${name}”.`);
      if (clientX >= 0 && clientX < innerWidth && clientY >= 0 && clientY < innerHeight) return;
      notify({
        topic: 'export',
        kind: 'info',
        message: `“${name}” was not taken. Some programs take only files from a folder, and on Linux the browser gives none.`,
        action: {
          label: 'Download it',
          run() {
            download(name, '.mid', bytes);
            say('Downloaded.');
          },
        },
      });
    },
    { signal, capture: true },
  );
}
