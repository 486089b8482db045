import { strToU8 } from 'fflate';
import { readFile } from '../../../src/formats/importers/read';
import { checkProject } from '../../../src/formats/project/projectFile';
import { notesOf } from '../helpers';

/** Reads text or bytes under a name that gives nothing away, and checks the project against the schema. */
export async function open(contents, options = {}, name = 'file') {
  const reading = await readFile(name, typeof contents === 'string' ? strToU8(contents) : contents, options);
  checkProject(reading.project);
  return { ...reading, notes: notesOf(reading.project) };
}

/** Such as "36@0 38@1.5", in quarter notes. */
export const placesOf = ({ notes }) =>
  notes
    .toSorted((a, b) => a.tick - b.tick || a.note - b.note)
    .map(({ note, tick }) => `${note}@${Number((tick / 960).toFixed(3))}`)
    .join(' ');
