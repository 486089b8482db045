// The one place where the stores meet playback.
import { create } from 'zustand';
import { keyFunction } from '../../music/maps/noteMaps';
import type { PortsStatus } from '../../playback/midi/MidiPorts';
import { Player, type PlayerEvents, type PlayerSnapshot } from '../../playback/Player';
import { dismiss, notify } from '../../store/notices';
import { currentProject, useProject } from '../../store/project';
import { activeNoteMap } from '../../store/ownMaps';
import { setSettings, useSettings } from '../../store/settings';
import { setView, useView, type ViewState } from '../../store/view';
import { currentPlan, planParts } from './currentPlan';
import { setPlayer } from './currentPlayer';

export const usePorts = create<PortsStatus>(() => ({ access: 'off', inputs: [], outputs: [] }));

/** Who hears notes from the MIDI input. */
export const midiInput: Pick<PlayerEvents, 'onNote'> = { onNote: () => undefined };

function snapshot(): PlayerSnapshot {
  const { preview, fill, training, recording, playedByHand } = useView.getState();
  const settings = useSettings.getState();
  const project = preview?.project ?? currentProject();
  return {
    ...settings,
    project,
    plan: currentPlan(project),
    fill,
    playedByHand,
    keyOf: keyFunction(activeNoteMap(settings), project.drums),
    countInBars: preview ? 0 : recording ? settings.recordCountInBars : settings.countInBars,
    trainer: training ? { stepBpm: settings.trainerStepBpm, everyBars: settings.trainerBars } : undefined,
  };
}

/** The parts of the view that playback hears. Moving the cursor, say, must not make it plan again. */
function heardParts(view: ViewState): unknown[] {
  return [view.preview, ...planParts(view), view.fill, view.training, view.recording, view.playedByHand];
}

/** @deprecated Use the named actions beside this file, or `currentPlayer`. */
export let player: Player;

export { auditionIfStopped } from './audition';

/** Makes the player, and keeps it told of the stores. */
export function startPlayer(): void {
  player = new Player(snapshot(), {
    onPlaying: (playing) =>
      setView(playing ? { playing } : { playing, preview: undefined, playedByHand: [] }),
    onPorts: (status) => usePorts.setState(status),
    onNote: (...note) => midiInput.onNote(...note),
    onTrouble: (topic, message) => (message ? notify({ topic, kind: 'error', message }) : dismiss(topic)),
  });
  setPlayer(player);
  useProject.subscribe(({ project, opening }, before) => {
    if (opening !== before.opening) player.stop();
    if (project !== before.project) player.update(snapshot());
  });
  useView.subscribe((view, before) => {
    const earlier = heardParts(before);
    if (heardParts(view).some((part, index) => part !== earlier[index])) player.update(snapshot());
  });
  useSettings.subscribe(() => player.update(snapshot()));
}

export async function connectMidi(): Promise<void> {
  // A pad or a clock may make the first sound, and neither is a gesture that a browser would start audio for.
  void player.audio.wake();
  setSettings({ midiWanted: await player.ports.connect() });
}

/** Reconnects a returning user, but never brings up a prompt that they did not ask for. */
export async function resumeMidi(): Promise<void> {
  if (!useSettings.getState().midiWanted) return;
  const permission = await navigator.permissions
    ?.query({ name: 'midi' as PermissionName })
    .catch(() => undefined);
  if (!permission || permission.state === 'granted') await connectMidi();
}
