import { MAX_NAME_LENGTH } from '../../../music/model/limits';
import type { Notation, Reading, ReadOptions } from '../types';
import { counted } from '../../words';
import { parseNotation } from '../../ownText/parse';
import { printNotation } from '../../ownText/print';
import { recognise } from './signs';

/** A longer text is taken to be printed, not typed, and is not kept with the project. */
const LONGEST_KEPT_TEXT = 100_000;

function read(text: string, options: ReadOptions): Reading {
  const { project } = parseNotation(
    text,
    options.name ? { name: options.name.slice(0, MAX_NAME_LENGTH) } : {},
  );
  const { drums, patterns, song } = project;
  const typed = text.length <= LONGEST_KEPT_TEXT && text !== printNotation(project);
  return {
    project: typed ? { ...project, text } : project,
    summary: [
      `${counted(drums.length, 'drum')} in ${counted(patterns.length, 'pattern')}${song.length > 0 ? ` and a song of ${counted(song.length, 'section')}` : ''}, at ${project.bpm} BPM.`,
    ],
    warnings: [],
  };
}

export const notation: Notation = {
  recognise,
  read,
  example: `tempo 140
// The kick is 14 steps long, so it walks across the bar lines.
hat   |xxxx|
snare |--X-|
kick  (#--#--#-##-#--)*9 #-
`,
};
