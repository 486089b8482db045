import { LIMITS } from '../../music/model/limits';
import { DIFFICULTIES, type ImportOption } from './types';

/** Any reading can be quantised. The card shows it for the importers that list it. */
export const QUANTISE: ImportOption = {
  key: 'quantisePercent',
  flag: {
    name: '--quantise',
    kind: 'number',
    argument: 'percent',
    range: LIMITS.chancePercent,
    help: 'pull hits towards their steps',
  },
  control: { kind: 'quantise', label: 'Quantise' },
};

export const DIFFICULTY: ImportOption = {
  key: 'difficulty',
  flag: {
    name: '--difficulty',
    kind: 'word',
    argument: 'level',
    words: DIFFICULTIES,
    help: 'of a game chart (default: the hardest)',
  },
  control: { kind: 'one', label: 'Difficulty' },
};

export const JFUGUE_KIT: ImportOption = {
  key: 'kit',
  flag: { name: '--kit', kind: 'word', argument: 'entries', help: 'a JFugue kit, such as "O=36, S=snare"' },
  control: { kind: 'text', label: 'Custom kit', placeholder: 'O=36, S=snare' },
};

export const STEP_SIZE: ImportOption = {
  key: 'stepSize',
  flag: {
    name: '--step',
    kind: 'step',
    argument: 'fraction',
    help: 'a rhythmruby step, in quarter notes (default: 1/4)',
  },
  control: { kind: 'step', label: 'Step' },
};

export const SCORE_PARTS: ImportOption = {
  key: 'scoreParts',
  flag: {
    name: '--part',
    kind: 'numbers',
    argument: 'n',
    range: { min: 1, max: 999 },
    help: 'the drum parts of a score to take, such as 1 or 1,3 (default: all)',
  },
  control: { kind: 'many', label: 'Parts' },
  hint: 'Choose with --part N.',
};
