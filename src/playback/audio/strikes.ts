import type { Drum } from '../../music/model/types';
import type { Note } from '../../music/notes/notesBetween';
import type { TempoMap } from '../../music/time/TempoMap';
import type { Mixer } from './Mixer';
import type { SoundBank } from './SoundBank';
import { Voice, type Strike } from './Voice';
import type { VoiceMaker } from './VoiceQueue';

export function noteId({ drum, gridTick, part }: Note): string {
  return `${gridTick} ${part} ${drum.id}`;
}

export function strikeOf(note: Note, tempo: TempoMap): Strike {
  return {
    id: noteId(note),
    drum: note.drum,
    velocity: note.velocity,
    seconds: tempo.secondsAt(note.tick),
    releaseSeconds: note.gated ? tempo.secondsAt(note.tick + note.durationTicks) : undefined,
  };
}

/** Drums that are not heard still choke the others, which keeps a stem true to the mix. */
export function drumVoices(
  mixer: Mixer,
  bank: SoundBank,
  isHeard: (drum: Drum) => boolean = () => true,
): VoiceMaker {
  return {
    soundOf: ({ drum }) => bank.soundOf(drum),
    start(strike) {
      const sound = isHeard(strike.drum) ? bank.soundOf(strike.drum) : undefined;
      return sound && new Voice(mixer.inputFor(strike.drum), sound, strike, mixer.latencySeconds);
    },
  };
}
