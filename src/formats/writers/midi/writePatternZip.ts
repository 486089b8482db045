import { zipSync } from 'fflate';
import type { Project } from '../../../music/model/types';
import { numberedFileName } from '../../fileName';
import type { MidiExportOptions } from './exportOptions';
import { writeMidi } from './writeMidi';

/** Every pattern as a MIDI file of its own. */
export function writePatternZip(project: Project, options: MidiExportOptions = {}): Uint8Array<ArrayBuffer> {
  const passes = options.scope?.kind === 'pattern' ? options.scope.passes : 1;
  const entries = project.patterns.map((pattern, index) => [
    numberedFileName(index, pattern.name, '.mid'),
    writeMidi(
      { ...project, name: pattern.name, patterns: [pattern] },
      { ...options, scope: { kind: 'pattern', patternId: pattern.id, passes } },
    ),
  ]);
  return new Uint8Array(zipSync(Object.fromEntries(entries)));
}
