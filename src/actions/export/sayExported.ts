import { counted } from '../../formats/words';
import type { MidiExportOptions } from '../../formats/writers/midi/exportOptions';
import type { Project } from '../../music/model/types';
import { describeBars } from '../../music/song/bars';
import { dismiss, notify } from '../../store/notices';
import { setView, useView } from '../../store/view';

function describeScope(project: Project, { scope }: MidiExportOptions): string | undefined {
  if (scope?.kind === 'range') return `It holds only ${describeBars(project, scope)}.`;
  if (!scope || scope.kind === useView.getState().mode) return undefined;
  return scope.kind === 'song' ? 'It holds the whole song.' : 'It holds only the pattern on show.';
}

/** Says how a download differs from what the page shows, if it does. */
export function sayExported(project: Project, options: MidiExportOptions, warnings: string[]): void {
  const { noteMap } = options;
  const sentences = [
    describeScope(project, options),
    !!options.countInBars && `It opens with a count-in of ${counted(options.countInBars, 'bar')}.`,
    options.click && 'It has a click all through.',
    typeof noteMap === 'object' && noteMap.id !== 'none' && `Its notes are remapped for ${noteMap.name}.`,
    ...warnings,
  ].filter(Boolean);
  if (sentences.length === 0) return dismiss('export');
  const action = { label: 'Options', run: () => setView({ dialog: 'export' }) };
  notify({
    topic: 'export',
    kind: 'info',
    message: ['Downloaded.', ...sentences].join(' '),
    action: useView.getState().dialog ? undefined : action,
  });
}
