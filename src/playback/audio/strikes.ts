import { ARTICULATIONS } from '../../music/maps/articulations';
import { articulationOf, CHOKE_PRESSURE } from '../../music/maps/drumArticulation';
import { createDrum } from '../../music/model/create';
import { LIMITS } from '../../music/model/limits';
import type { Drum, MidiKey } from '../../music/model/types';
import { PEDAL_CONTROLLER } from '../../music/notes/controlPoints';
import type { Control } from '../../music/notes/controlsBetween';
import type { Note } from '../../music/notes/notesBetween';
import { PPQ } from '../../music/time/meter';
import type { TempoMap } from '../../music/time/TempoMap';
import { shutsHat } from './chokesOf';
import type { Strike } from './Voice';

const FOOT = createDrum('foot', 44);

/** The `keyOf` of the built-in sound. Two articulations may share a key, as two crashes do, and must not clash on it. */
export function soundingKeyOf(drum: Drum): MidiKey {
  const place = ARTICULATIONS.findIndex(({ id }) => id === drum.articulation);
  return { note: drum.note, channel: drum.channel + LIMITS.channel.max * (place + 1) };
}

export function noteId({ drum, gridTick, part }: Note): string {
  return `${gridTick} ${part} ${drum.id}`;
}

function strikeOf(note: Note, tempo: TempoMap): Strike {
  return {
    id: noteId(note),
    drum: note.drum,
    velocity: note.velocity,
    seconds: tempo.secondsAt(note.tick),
    releaseSeconds: note.gated ? tempo.secondsAt(note.tick + note.durationTicks) : undefined,
    pedal: note.pedal,
    locks: note.hit.soundLocks,
    quarterSeconds: (tempo.secondsAt(note.tick + 1) - tempo.secondsAt(note.tick)) * PPQ,
    ...(note.drum.pitched && { pitch: note.note, glide: note.glides }),
  };
}

/** The silent strike of a hand that grabs a cymbal, or of a foot that shuts the hat. Other controls make none. */
export function dampingOf(
  { controller, value, drum }: Omit<Control, 'tick'>,
  seconds: number,
): Strike | undefined {
  const damp = (damped: Drum): Strike => ({
    id: `damp ${damped.id}`,
    drum: damped,
    velocity: value,
    seconds,
    silent: true,
  });
  if (controller === PEDAL_CONTROLLER) return shutsHat(value) ? damp(FOOT) : undefined;
  const grabs =
    controller === 'pressure' && value > CHOKE_PRESSURE && drum && articulationOf(drum).family === 'cymbal';
  return grabs ? damp(drum) : undefined;
}

/** What the built-in sound makes of the notes and controls of one window, in order. */
export function strikesOf(notes: Note[], controls: Control[], tempo: TempoMap): Strike[] {
  const dampings = controls.flatMap((control) => {
    const damping = dampingOf(control, tempo.secondsAt(control.tick));
    return damping ? { ...damping, id: `${control.tick} ${damping.id}` } : [];
  });
  return [...dampings, ...notes.map((note) => strikeOf(note, tempo))].sort((a, b) => a.seconds - b.seconds);
}
