import { audioImporter } from './audioImporter';
import { midiImporter } from './midiImporter';
import { NOTATIONS } from './notations';
import { projectImporter } from './projectImporter';
import { SCORE_IMPORTERS } from './scoreImporters';
import type { Importer } from './types';

export { NOTATIONS, type NotationEntry } from './notations';

/** Everything that Stickwork opens. Of two that are equally sure of an input, the earlier reads it. */
export const IMPORTERS: Importer[] = [
  midiImporter,
  projectImporter,
  audioImporter,
  ...SCORE_IMPORTERS,
  ...NOTATIONS,
];

export function importerWithId(id: string | undefined): Importer | undefined {
  return IMPORTERS.find((importer) => importer.id === id);
}
