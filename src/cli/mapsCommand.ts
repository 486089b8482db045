import { Command } from 'commander';
import { extensionOf } from '../formats/fileName';
import { MAP_EXTENSION, printMapFile } from '../formats/maps/mapFile';
import { printReaperNames } from '../formats/maps/reaperNames';
import { BUILT_IN_MAPS } from '../music/maps/builtInMaps';
import type { DrumMap } from '../music/maps/DrumMap';
import { copyOfMap } from '../music/maps/ownMapEdits';
import { createDrum } from '../music/model/create';
import { GENERAL_MIDI_DRUMS } from '../music/model/generalMidi';
import type { Drum } from '../music/model/types';
import { UserError } from '../music/model/UserError';
import { writeOutput } from './files';
import { mapNamed } from './mapFlag';

function listMaps(): void {
  const width = Math.max(...BUILT_IN_MAPS.map(({ id }) => id.length));
  for (const map of BUILT_IN_MAPS)
    console.log(
      `${map.id.padEnd(width)}  ${map.name}${'checked' in map ? ` [checked: ${map.checked}]` : ''}`,
    );
}

/** General MIDI has no table of its own, so its drums stand for one. */
function drumsOf(map: DrumMap): Drum[] {
  if (map.kind !== 'plain') return [];
  if (map.id !== 'gm')
    throw new UserError(`The keys of "${map.id}" depend on a project’s drums, so it has no list of its own.`);
  return GENERAL_MIDI_DRUMS.map(({ id, note }) => createDrum(id, note)).sort((a, b) => b.note - a.note);
}

async function maps(name: string | undefined, output: string | undefined): Promise<void> {
  if (name === undefined) return listMaps();
  const { map, warnings } = await mapNamed(name);
  for (const warning of warnings) console.error(`note: ${warning}`);
  const drums = drumsOf(map);
  const names = printReaperNames(map, drums);
  if (output === undefined) {
    const about =
      'sources' in map
        ? [`Checked: ${map.checked}`, ...(map.remark ? [map.remark] : []), ...map.sources]
        : [];
    return console.log(names + about.map((line) => `# ${line}`).join('\n'));
  }
  const extension = extensionOf(output);
  if (extension !== '.txt' && extension !== MAP_EXTENSION)
    throw new UserError(`A map is written as .txt, for Reaper’s note names, or as ${MAP_EXTENSION}.`);
  await writeOutput(output, extension === '.txt' ? names : printMapFile(copyOfMap(map, drums, map.name)));
}

export function mapsCommand(): Command {
  return new Command('maps')
    .description('List the note maps, show the keys of one, or write it to a file.')
    .argument('[map]', `an id, or a ${MAP_EXTENSION}, Reaper note-name or Cubase .drm file`)
    .argument('[out]', `.txt for Reaper’s note names, or ${MAP_EXTENSION}`)
    .action(maps);
}
