import { readMapFile } from '../formats/maps/readMapFile';
import { builtInMap } from '../music/maps/builtInMaps';
import { ownMap, type DrumMap } from '../music/maps/DrumMap';
import { messageOf, UserError } from '../music/model/UserError';
import { readInput } from './files';

export interface NamedMap {
  map: DrumMap;
  warnings: string[];
}

/** The map that a flag names: a built-in one by its id, or else a file. */
export async function mapNamed(name: string): Promise<NamedMap> {
  const builtIn = builtInMap(name);
  if (builtIn) return { map: builtIn, warnings: [] };
  if (!/[./\\]/.test(name))
    throw new UserError(
      `There is no map "${name}". Give the path of a map file, or an id that "stickwork maps" lists.`,
    );
  const bytes = await readInput(name);
  const { map, warnings } = await readMapFile(name, bytes).catch((error: unknown) => {
    throw new UserError(`${name}: ${messageOf(error)}`);
  });
  return { map: ownMap(map), warnings: warnings.map((warning) => `${name}: ${warning}`) };
}
