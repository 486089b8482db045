// A drum's sound, from any kit.
import { patchDrum } from '../../music/edit/drums';
import { articulationOf, generalMidiArticulation } from '../../music/maps/drumArticulation';
import { VELOCITY } from '../../music/model/create';
import { drumName, GENERAL_MIDI_DRUMS, kitKeyFor, soundKeyOf } from '../../music/model/generalMidi';
import { KIT_NAMES } from '../../music/model/kitNames';
import type { SampledKit } from '../../music/model/sounds';
import { KIT_IDS, type Drum, type Project } from '../../music/model/types';
import { placedPan } from '../../playback/audio/gains';
import { ownKeysOf } from '../../playback/audio/kits';
import { Sound } from '../../playback/audio/Sound';
import { currentProject, edit } from '../../store/project';
import { currentPlayer } from '../play/player';

type SoundChoice = Pick<Drum, 'kit' | 'ownKit' | 'soundKey'>;

const LONG_808_KEY = 35;

/** The fields that put a drum on a built-in or a stored kit. Any other id puts it on the project's. */
export function kitChoiceOf(id: string, stored: SampledKit[]): SoundChoice {
  const own = stored.find((kit) => kit.id === id);
  return { kit: KIT_IDS.find((kit) => kit === id), ownKit: own && { id: own.id, name: own.name } };
}

function soundName(key: number, { kit, ownKit }: SoundChoice): string {
  return !ownKit && kit === 'trap' && key === LONG_808_KEY ? 'Long 808' : drumName(key);
}

function kitOf(drum: Drum, project: Project): SoundChoice {
  return drum.kit || drum.ownKit ? drum : project;
}

/** Such as "Snare" or "909 Clap". The kit is named when it is not the project's. */
export function describeSound(drum: Drum, project: Project): string {
  const kitName = drum.ownKit?.name ?? (drum.kit && KIT_NAMES[drum.kit]);
  return [kitName, soundName(soundKeyOf(drum), kitOf(drum, project))].filter(Boolean).join(' ');
}

/** The drum's usual sound, and then those of its kit by General MIDI key. A kit that is picked lists only what it does not borrow. */
export function soundsOfKit(
  drum: Drum,
  project: Project,
  stored: SampledKit[],
): [number | undefined, string][] {
  const kit = kitOf(drum, project);
  const own = stored.find(({ id }) => id === kit.ownKit?.id);
  const ownName = (key: number): string | undefined =>
    own?.instruments[own.matches[generalMidiArticulation(key).id] ?? -1]?.name;
  const isListed = (key: number): boolean =>
    key === drum.soundKey ||
    (drum.ownKit ? ownName(key) !== undefined : ownKeysOf(drum.kit ?? 'acoustic').includes(key));
  const usual = drum.articulation ? articulationOf(drum).name : soundName(kitKeyFor(drum.note), kit);
  return [
    [undefined, `Its own (${usual})`],
    ...GENERAL_MIDI_DRUMS.filter(({ note }) => isListed(note)).map(({ note }): [number, string] => [
      note,
      ownName(note) ?? soundName(note, kit),
    ]),
  ];
}

/** Plays the sound once it has loaded, unless another has been chosen by then. */
export async function chooseSound(drumId: string, choice: SoundChoice, gesture?: string): Promise<void> {
  const drumNow = (): Drum | undefined => currentProject().drums.find(({ id }) => id === drumId);
  edit(patchDrum(drumId, choice), gesture);
  const chosen = drumNow();
  const audio = currentPlayer()?.audio;
  if (!audio || !chosen) return;
  void audio.wake();
  await audio.loaded;
  if (drumNow() === chosen) audio.audition(chosen, VELOCITY.normal);
}

/** Where a drum is heard, from -1 (left) to 1. An acoustic kit has a place for each of its drums. */
export function heardPan(drum: Drum, project: Project): number {
  const { kit = 'acoustic', ownKit } = kitOf(drum, project);
  return placedPan(drum.mix.pan, ownKit ? 0 : new Sound(drum, { builtIn: kit, own: undefined }).place);
}
