import type { MidiExportOptions } from './midi/exportOptions';
import type { Writer } from './types';

const FILE_OPTIONS: (keyof MidiExportOptions)[] = [
  'format',
  'trackPerDrum',
  'ppq',
  'copyright',
  'reset',
  'program',
  'noteMap',
  'fill',
  'countInBars',
  'click',
];

export const MIDI_WRITERS: Writer<MidiExportOptions>[] = [
  {
    extensions: ['.mid', '.midi'],
    options: [...FILE_OPTIONS, 'scope'],
    write: async (project, options) => (await import('./midi/writeMidi')).writtenMidi(project, options),
  },
  {
    extensions: ['.zip'],
    options: [...FILE_OPTIONS, 'zipPasses'],
    write: async (project, options) =>
      (await import('./midi/writePatternZip')).writePatternZip(project, options),
  },
];
