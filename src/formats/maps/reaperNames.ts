// Reaper's note-name files: a line for each key or controller, such as "36 Kick" or "CC4 Hat pedal".
import { articulationById } from '../../music/maps/articulations';
import { namedControllers } from '../../music/maps/controllerNames';
import type { DrumMap } from '../../music/maps/DrumMap';
import { articulationOfEntry, placeDrums } from '../../music/maps/placeDrums';
import { DRUM_CHANNEL } from '../../music/model/generalMidi';
import { inRange, LIMITS, MAX_NAME_LENGTH } from '../../music/model/limits';
import type { Drum } from '../../music/model/types';
import { listed } from '../words';
import type { KeyNames } from './mapOfNamedKeys';

const COMMENT = /^(#|\/\/|;|$)/;
const NAMED_NUMBER = /^(cc ?)?(\d+)(?:[\s,;:=]+(.*))?$/i;

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\s]+/gu, ' ').trim();
}

export function parseReaperNames(text: string): KeyNames {
  const names: KeyNames = { keys: [], controllers: {}, warnings: [] };
  const unread: string[] = [];
  for (const [index, whole] of text.split(/\r\n?|\n/).entries()) {
    const line = oneLine(whole.normalize('NFKC').replace(/\p{Cf}/gu, ''));
    if (COMMENT.test(line)) continue;
    const [, isController, digits, words = ''] = NAMED_NUMBER.exec(line) ?? [];
    const name = words.replace(/^"(.*)"$/, '$1').slice(0, MAX_NAME_LENGTH);
    const number = Number(digits);
    if (!inRange(number, LIMITS.note)) unread.push(String(index + 1));
    else if (!isController) names.keys.push({ note: number, channel: DRUM_CHANNEL, name });
    else if (name) names.controllers[number] = name;
  }
  if (unread.length > 0)
    names.warnings.push(
      `Not a key from 0 to 127 and a name: line${unread.length > 1 ? 's' : ''} ${listed(unread)}.`,
    );
  return names;
}

/** Every key that the map lists. Where it works by a rule, or leaves drums on their own keys, those of `drums`. */
export function printReaperNames(map: DrumMap, drums: Drum[]): string {
  const place = placeDrums(map, drums);
  const names = new Map<number, string>();
  const listedKeys =
    'keys' in map
      ? Object.entries(map.keys).flatMap(([id, notes = []]) => notes.map((note) => ({ id, note })))
      : map.kind === 'own'
        ? map.entries.map((entry) => ({ id: articulationOfEntry(entry), note: entry.to.note }))
        : [];
  for (const { id, note } of listedKeys) {
    const name = articulationById(id)?.name;
    if (name && !names.has(note)) names.set(note, name);
  }
  for (const drum of drums) {
    const note = place(drum)?.note;
    if (note !== undefined && !names.has(note)) names.set(note, oneLine(drum.name));
  }
  const controllers = 'controllers' in map && map.controllers ? namedControllers(map) : [];
  return [
    `# ${oneLine(map.name)}`,
    ...[...names].sort(([a], [b]) => b - a).map(([note, name]) => `${note} ${name}`),
    ...controllers.map(({ controller, name }) => `CC${controller} ${oneLine(name)}`),
    '',
  ].join('\n');
}
