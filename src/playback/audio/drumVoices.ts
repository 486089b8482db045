import type { Drum } from '../../music/model/types';
import type { Mixer } from './Mixer';
import type { SoundBank } from './SoundBank';
import { startVoices } from './Voice';
import type { VoiceMaker } from './VoiceQueue';

/** Drums that are not heard still choke and duck the others, which keeps a stem true to the mix. */
export function drumVoices(
  mixer: Mixer,
  bank: SoundBank,
  isHeard: (drum: Drum) => boolean = () => true,
): VoiceMaker {
  const named = (groups: number[] = []): string[] => groups.map((group) => `kit group ${group}`);
  return {
    soundOf: ({ drum }) => bank.soundOf(drum),
    setup: () => mixer.setup,
    chokesOf(strike) {
      const chokes = bank.soundOf(strike.drum)?.chokesOf(strike);
      return { stops: named(chokes?.groups), stoppedBy: named(chokes?.stoppedBy) };
    },
    start(strike, glidesFrom) {
      const sound = isHeard(strike.drum) ? bank.soundOf(strike.drum) : undefined;
      const parts = sound?.partsOf(strike) ?? [];
      const playing =
        parts.length > 0
          ? startVoices(mixer.inletFor(strike, sound?.place), parts, strike, glidesFrom)
          : undefined;
      const duck = mixer.follow(strike);
      if (!duck) return playing;
      const cancel = (): void => {
        duck.stop();
        playing?.cancel();
      };
      return { endSeconds: strike.seconds, chokeAt: () => undefined, ...playing, cancel };
    },
  };
}
