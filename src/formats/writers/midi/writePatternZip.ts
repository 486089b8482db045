import { zipSync } from 'fflate';
import type { Project } from '../../../music/model/types';
import { passesToExport } from '../../../music/notes/cycle';
import { numberedFileName } from '../../fileName';
import type { Written } from '../types';
import type { MidiExportOptions } from './exportOptions';
import { writtenMidi } from './writeMidi';

/** Every pattern as a MIDI file of its own. */
export function writePatternZip(project: Project, options: MidiExportOptions = {}): Written {
  const fillPattern = project.patterns.filter(({ id }) => id === project.fillPatternId);
  const files = project.patterns.map((pattern, index) => {
    const passes = passesToExport(pattern, options.zipPasses ?? 1);
    const written = writtenMidi(
      { ...project, name: pattern.name, patterns: [...new Set([pattern, ...fillPattern])] },
      { ...options, scope: { kind: 'pattern', patternId: pattern.id, passes } },
    );
    return { ...written, name: numberedFileName(index, pattern.name, '.mid') };
  });
  return {
    bytes: new Uint8Array(zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])))),
    summary: [...new Set(files.flatMap(({ summary }) => summary))],
    warnings: [...new Set(files.flatMap(({ warnings }) => warnings))],
  };
}
