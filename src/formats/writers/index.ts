import type { Project } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import type { MidiExportOptions } from './midi/exportOptions';
import { SCORE_EXTENSIONS } from './scoreExtensions';
import { printProjectFile } from '../project/projectFile';

type Writer = (project: Project, options: MidiExportOptions) => Promise<Uint8Array<ArrayBuffer> | string>;

const midi: Writer = async (project, options) =>
  (await import('./midi/writeMidi')).writeMidi(project, options);

const WRITERS = new Map<string, Writer>([
  ['.mid', midi],
  ['.midi', midi],
  [
    '.zip',
    async (project, options) => (await import('./midi/writePatternZip')).writePatternZip(project, options),
  ],
  ['.txt', async (project) => (await import('../ownText/textOf')).textOf(project, 'alone')],
  ['.stickwork', async (project, { sounds }) => printProjectFile(project, sounds)],
]);

export function writerFor(extension: string): Writer {
  const writer = WRITERS.get(extension);
  if (writer) return writer;
  throw new UserError(
    `Stickwork cannot write ${extension ? `${extension} files` : 'a file with no extension'}. Choose from ${[...WRITERS.keys(), ...SCORE_EXTENSIONS].join(', ')}.`,
  );
}
