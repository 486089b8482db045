// Strokes played by hand: from a MIDI input, the computer keyboard or the pads.
import { drumOnNote, patchDrum } from '../../music/edit/drums';
import { soundKeyOf } from '../../music/model/generalMidi';
import { drumOnKey } from '../../music/maps/noteMaps';
import type { Drum, MidiKey } from '../../music/model/types';
import { attempt, sayDone } from '../../store/notices';
import { currentProject, edit } from '../../store/project';
import { useSettings } from '../../store/settings';
import { enterStep } from '../../store/stepEntry';
import { Take } from '../../store/Take';
import { setView, useView } from '../../store/view';
import { midiInput, player } from './player';

/** A stroke this early still counts for the first beat; before that it is part of the count-in. */
const RUSHED_START_TICKS = 120;

/** By position on the keyboard, one for each pad. */
export const PAD_KEYS = [...'ASDFGHJKLQWERTYUIOP'];

let take = new Take();

function write(drum: Drum, velocity: number, atMs: number): void {
  const { recording, playing, preview } = useView.getState();
  if (!recording || preview) return;
  if (!playing) return enterStep(drum.id, velocity, atMs);
  const { run } = player.transport;
  // Timed by what was leaving the speakers, which allows for the output's latency.
  const tick = player.transport.tickHeardAt(atMs);
  if (run && tick !== undefined && tick > run.startTick - RUSHED_START_TICKS)
    take.record(run.timeline, drum.id, tick, velocity);
}

export function strike(drum: Drum, velocity: number, atMs: number): void {
  player.audition(drum, velocity);
  attempt(() => write(drum, velocity, atMs));
}

function learn(drum: Drum, { note, channel }: MidiKey): void {
  // The drum keeps its sound: only the device's idea of it has changed.
  edit(
    patchDrum(drum.id, { note, channel, soundKey: note === soundKeyOf(drum) ? undefined : soundKeyOf(drum) }),
  );
  setView({ learningDrumId: undefined });
  sayDone(`${drum.name} is now note ${note} on channel ${channel}.`);
}

function hearNote(key: MidiKey, velocity: number, atMs: number): void {
  const { learningDrumId, recording, playing } = useView.getState();
  const learner = currentProject().drums.find(({ id }) => id === learningDrumId);
  if (learner) return learn(learner, key);
  if (useSettings.getState().thru) player.passThru(key, velocity, atMs);
  const find = (): Drum | undefined =>
    drumOnKey(currentProject().drums, key, player.transport.snapshot.keyOf);
  if (!find() && recording)
    edit((project) => drumOnNote(project, key.note)[0], playing ? take.gesture : `chord ${atMs}`);
  const drum = find() ?? currentProject().drums.find(({ note }) => recording && note === key.note);
  if (!drum) return;
  player.audition(drum, velocity, false);
  write(drum, velocity, atMs);
}

export function startPerforming(): void {
  midiInput.onNote = (...note) => attempt(() => hearNote(...note));
  useView.subscribe(({ recording, playing }, before) => {
    if (recording !== before.recording || playing !== before.playing) take = new Take();
  });
}
