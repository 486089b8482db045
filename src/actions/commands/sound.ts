import { applyMixPreset, MIX_PRESETS } from '../../music/kits/mixPresets';
import { KIT_NAMES } from '../../music/model/kitNames';
import { KIT_IDS } from '../../music/model/types';
import { transposeDrum } from '../../music/pitch/pitchEdits';
import { togglePianoRoll, usePianoRoll } from '../../store/pianoRoll';
import { edit } from '../../store/project';
import { chooseKit } from '../sounds/chooseKit';
import { chooseSound, kitChoiceOf } from '../sounds/chooseSound';
import { addBass, togglePitched } from '../sounds/pitch';
import { defineCommands, type CommandChoice } from './command';
import { cursorDrum, onDrum } from './drum';

const kitChoices = (): CommandChoice[] => KIT_IDS.map((id) => [id, KIT_NAMES[id]]);
const needsPitch = (): string | undefined =>
  cursorDrum()?.pitched ? undefined : 'Select a pitched drum first.';

export const soundCommands = defineCommands('sound', 'Sound', {
  kit: {
    name: 'Change the kit',
    synonyms: 'sounds acoustic 808 909 trap',
    choices: kitChoices,
    run: (choice) => chooseKit(KIT_IDS.find((id) => id === choice) ?? 'acoustic'),
  },
  drumKit: {
    name: 'Take the sound from',
    synonyms: 'drum kit swap browse',
    choices: () => [['project', 'The project’s kit'], ...kitChoices()],
    ...onDrum(({ id }, choice) => chooseSound(id, kitChoiceOf(choice, []))),
  },
  mixPreset: {
    name: 'Mix preset',
    synonyms: 'effects eq drive delay reverb duck sidechain',
    choices: () => MIX_PRESETS.map(({ name }) => [name, name]),
    run: (choice) =>
      MIX_PRESETS.filter(({ name }) => name === choice).forEach((preset) => edit(applyMixPreset(preset))),
  },
  addBass: { name: 'Add an 808 bass', synonyms: 'pitched sub line melody trap', run: addBass },
  pitched: {
    name: 'Pitched drum',
    synonyms: 'notes melody tune 808 bass chromatic piano roll',
    isOn: () => cursorDrum()?.pitched !== undefined,
    ...onDrum(togglePitched),
  },
  pianoRoll: {
    name: 'Show its notes',
    synonyms: 'piano roll pitch glide scale',
    isOn: () => usePianoRoll.getState().drumId === cursorDrum()?.id,
    ...onDrum(({ id }) => togglePianoRoll(id)),
    unavailable: needsPitch,
  },
  transpose: {
    name: 'Transpose its notes',
    synonyms: 'octave semitone key pitch',
    choices: () => [
      ['12', 'Up an octave'],
      ['1', 'Up a semitone'],
      ['-1', 'Down a semitone'],
      ['-12', 'Down an octave'],
    ],
    ...onDrum((drum, semitones) => edit(transposeDrum(drum, Number(semitones)))),
    unavailable: needsPitch,
  },
});
