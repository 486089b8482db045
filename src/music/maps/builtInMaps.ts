// The tables are large and the first beat needs none: from code that loads with the page, use `loadMap`.
import { PLAIN_MAPS, plainMap, type DrumMap, type PlainMap, type TableMap } from './DrumMap';
import kits from './tables/kits.json';
import machines from './tables/machines.json';
import plugins from './tables/plugins.json';

function ofKind(kind: TableMap['kind'], tables: Omit<TableMap, 'kind'>[]): TableMap[] {
  return tables.map((table) => ({ ...table, kind }));
}

export const TABLE_MAPS = [
  ...ofKind('plugin', plugins),
  ...ofKind('kit', kits),
  ...ofKind('machine', machines),
];

/** Roland's table under its first name, by which General MIDI drums keep the keys that they have always had. */
const V_DRUMS = TABLE_MAPS.filter(({ id }) => id === 'roland-td').map((map) => ({
  ...map,
  id: 'vdrums',
  name: 'Roland V-Drums',
  remark: 'As the TD-11 and TD-17, but General MIDI cymbals and percussion keep their keys.',
}));

export const BUILT_IN_MAPS: DrumMap[] = [
  ...(Object.keys(PLAIN_MAPS) as PlainMap['id'][]).map(plainMap),
  ...TABLE_MAPS,
  ...V_DRUMS,
];

export function builtInMap(id: string): DrumMap | undefined {
  return BUILT_IN_MAPS.find((map) => map.id === id);
}
