import { zipSync } from 'fflate';
import type { Project } from '../../../music/model/types';
import { passesToExport } from '../../../music/notes/cycle';
import { numberedFileName } from '../../fileName';
import type { MidiExportOptions } from './exportOptions';
import { writeMidi } from './writeMidi';

/** Every pattern as a MIDI file of its own. */
export function writePatternZip(project: Project, options: MidiExportOptions = {}): Uint8Array<ArrayBuffer> {
  const fillPattern = project.patterns.filter(({ id }) => id === project.fillPatternId);
  const entries = project.patterns.map((pattern, index) => {
    const passes = passesToExport(pattern, options.zipPasses ?? 1);
    return [
      numberedFileName(index, pattern.name, '.mid'),
      writeMidi(
        { ...project, name: pattern.name, patterns: [...new Set([pattern, ...fillPattern])] },
        { ...options, scope: { kind: 'pattern', patternId: pattern.id, passes } },
      ),
    ];
  });
  return new Uint8Array(zipSync(Object.fromEntries(entries)));
}
