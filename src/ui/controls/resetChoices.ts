import { MIDI_RESETS, type MidiReset } from '../../music/model/midiResets';
import type { Choice } from './SelectField';

export const RESET_CHOICES: Choice<MidiReset>[] = (Object.keys(MIDI_RESETS) as MidiReset[]).map((reset) => [
  reset,
  reset.toUpperCase(),
]);
