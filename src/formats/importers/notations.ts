import { UserError } from '../../music/model/UserError';
import { cleanText } from '../scanning/cleanText';
import { TextError } from '../scanning/TextError';
import { DIFFICULTY, JFUGUE_KIT, STEP_SIZE } from './options';
import type { Importer, Input, Notation } from './types';

export interface NotationEntry extends Importer {
  load(): Promise<{ notation: Notation }>;
}

const cleaned = new WeakMap<Input, string>();

/** The text as every notation is given it, and as its marks count lines. */
export function cleanTextOf(input: Input): string {
  const text = cleaned.get(input) ?? cleanText(input.text());
  cleaned.set(input, text);
  return text;
}

function entry(
  id: string,
  label: string,
  load: NotationEntry['load'],
  { extensions = [], options = [] }: Partial<Importer> = {},
): NotationEntry {
  return {
    id,
    label,
    extensions,
    options,
    load,
    isNotation: true,
    recognise: async (input) => (await load()).notation.recognise(cleanTextOf(input)),
    async read(input, given) {
      const text = cleanTextOf(input);
      try {
        return (await load()).notation.read(text, given);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        // A limit that only the whole text breaks is still reported with a position: its start.
        const placed =
          error instanceof TextError
            ? error
            : new TextError({ line: 1, column: 1 }, error.message.replace(/\.$/, ''));
        if (placed !== error) placed.cause = error;
        placed.message += ` (read as ${label}).`;
        throw placed;
      }
    },
  };
}

/** Every reader of typed text. A new notation is a module that exports `notation`, and a line here. */
export const NOTATIONS: NotationEntry[] = [
  entry('stickwork', 'Stickwork text', () => import('./stickwork')),
  entry('tab', 'Drum tab', () => import('./tab')),
  entry('rhythmruby', 'rhythmruby', () => import('./rhythmruby'), { options: [STEP_SIZE] }),
  entry('jfugue', 'JFugue', () => import('./jfugue'), { options: [JFUGUE_KIT] }),
  entry('mml', 'MML', () => import('./mml')),
  entry('mellowd', 'Mellow D', () => import('./mellowd')),
  entry('smnp', 'SMNP', () => import('./smnp')),
  entry('chart', 'Game chart', () => import('./chart'), { extensions: ['.chart'], options: [DIFFICULTY] }),
];
