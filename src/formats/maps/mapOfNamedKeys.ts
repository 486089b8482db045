import { articulationByName } from '../../music/maps/articulationByName';
import { ARTICULATIONS } from '../../music/maps/articulations';
import type { NoteMap } from '../../music/maps/DrumMap';
import type { MidiKey } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { counted, listed } from '../words';

export interface NamedKey extends MidiKey {
  name: string;
}

/** What a DAW's file of key names holds. */
export interface KeyNames {
  name?: string;
  keys: NamedKey[];
  controllers: Record<string, string>;
  warnings: string[];
}

export interface MapReading {
  map: NoteMap;
  summary: string;
  warnings: string[];
}

/** What DAWs put beside a key that plays nothing. */
const PLACEHOLDER = /^([^\p{L}]*|(sound|note|key) ?\d+|empty|unused|none|n\/a|[a-g]#?-?\d)$/iu;

/** Of several keys for one drum, the one to send has the plainest name. */
function oddness({ name, note }: NamedKey, gmKey: number): number {
  return (
    name.split(/[^\p{L}\d]+/u).length + (/alias|\balt\b/i.test(name) ? 10 : 0) - (note === gmKey ? 2.5 : 0)
  );
}

/** Makes a map by working out, from its name, which drum each key plays. */
export function mapOfNamedKeys(
  { name, keys, controllers, warnings }: KeyNames,
  fileStem: string,
): MapReading {
  const named = keys
    .filter((key) => !PLACEHOLDER.test(key.name))
    .map((key) => ({
      key,
      drum: articulationByName(key.name) ?? ARTICULATIONS.find((track) => track.name === key.name),
    }));
  const entries = named
    .flatMap(({ key, drum }) => (drum ? [{ key, drum, oddness: oddness(key, drum.gmKey) }] : []))
    .sort((a, b) => a.oddness - b.oddness || a.key.note - b.key.note)
    .map(({ key: { note, channel }, drum }) => ({ articulation: drum.id, to: { note, channel } }));
  const unknown = named.filter(({ drum }) => !drum).map(({ key }) => `${key.note} “${key.name}”`);
  if (entries.length === 0)
    throw new UserError(
      unknown.length > 0
        ? `None of its keys has the name of a drum: ${listed(unknown, 3)}.`
        : 'The file names no keys.',
    );
  return {
    map: {
      name: name || fileStem,
      entries,
      complete: true,
      ...(Object.keys(controllers).length > 0 && { controllers }),
    },
    summary: `The drums on ${counted(entries.length, 'key')} were worked out from their names.`,
    warnings: [
      ...warnings,
      ...(unknown.length > 0 ? [`Not known as drums, and left out: ${listed(unknown)}.`] : []),
    ],
  };
}
