import { STYLE_IDS, STYLE_NAMES, styleNamed } from '../../music/model/drummer';
import { currentProject } from '../../store/project';
import { defineCommands, type CommandSpec } from './command';

type Drumming = typeof import('../drumming');

function needsDraft(): string | undefined {
  const { drummer, song } = currentProject();
  return drummer && song.length > 0
    ? undefined
    : 'The drummer has not written this song yet. Press Write drums first.';
}

function command(
  name: string,
  synonyms: string,
  run: (drumming: Drumming, choice: string) => unknown,
): CommandSpec {
  return {
    name,
    synonyms: `drummer ${synonyms}`,
    run: async (choice) => run(await import('../drumming'), choice),
  };
}

export const drummerCommands = defineCommands('drummer', 'Drummer', {
  write: command('Write drums', 'generate compose arrange whole song automatic', ({ writeSong }) =>
    writeSong(),
  ),
  style: {
    ...command('Write drums in a style', 'genre', ({ chooseStyle }, style) =>
      chooseStyle(styleNamed(style) ?? 'rock'),
    ),
    choices: () => STYLE_IDS.map((id) => [id, STYLE_NAMES[id]]),
  },
  take: {
    ...command('Another take', 'again part regenerate', ({ takePartAgain }) => takePartAgain()),
    unavailable: needsDraft,
  },
  takeSong: {
    ...command('Another take of the song', 'again all regenerate', ({ takeSongAgain }) => takeSongAgain()),
    unavailable: needsDraft,
  },
  overwrite: {
    ...command('Write over my edits in this part', 'replace reset', ({ overwritePart }) => overwritePart()),
    unavailable: needsDraft,
  },
  overwriteSong: {
    ...command('Write over all my edits', 'replace reset', ({ rewriteSong }) =>
      rewriteSong({ overwrite: true }),
    ),
    unavailable: needsDraft,
  },
});
