import { articulationOf } from '../../music/maps/drumArticulation';
import type { DrumFamily } from '../../music/model/generalMidi';
import type { Drum } from '../../music/model/types';
import { makePitched, makeUnpitched, withBass } from '../../music/pitch/pitchEdits';
import { sayDone } from '../../store/notices';
import { usePianoRoll } from '../../store/pianoRoll';
import { closeSignal, currentProject, edit } from '../../store/project';
import { selectDrum } from '../cells';
import { auditionIfStopped, currentPlayer } from '../play/player';

const MIDDLE_C = 60;
/** The root of a sound that has no clear pitch. */
const USUAL_ROOTS: Partial<Record<DrumFamily, number>> = { kick: 36, tom: 48 };

function openRoll(drumId: string): void {
  const drum = currentProject().drums.find(({ id }) => id === drumId);
  usePianoRoll.setState({ drumId });
  selectDrum(drumId);
  if (drum) sayDone(`${drum.name} plays notes, on MIDI channel ${drum.channel} and a track of its own.`);
}

/** A drum that becomes pitched starts on the note that it already sounds. */
export async function togglePitched(drum: Drum): Promise<void> {
  if (drum.pitched) {
    edit(makeUnpitched(drum.id));
    return sayDone(`${drum.name} is a plain drum again. Undo brings its notes back.`);
  }
  const closed = closeSignal();
  const player = currentPlayer();
  const heardNote = player && (await player.audio.noteOf(drum));
  const latest = currentProject().drums.find(({ id }) => id === drum.id);
  if (closed.aborted || !latest || latest.pitched) return;
  edit(makePitched(latest, heardNote ?? USUAL_ROOTS[articulationOf(drum).family] ?? MIDDLE_C));
  openRoll(drum.id);
}

export function addBass(): void {
  let bassId = '';
  edit((project) => {
    const [grown, { id }] = withBass(project);
    bassId = id;
    return grown;
  });
  openRoll(bassId);
}

/** The drum as it is when it plays this note by hand. */
export function onNote(drum: Drum, note: number): Drum {
  return { ...drum, pitched: drum.pitched && { ...drum.pitched, root: note } };
}

export function auditionNote(drum: Drum, note: number, velocity: number): void {
  auditionIfStopped(onNote(drum, note), velocity);
}
