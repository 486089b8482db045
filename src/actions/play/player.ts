// The one place where the stores meet playback.
import { create } from 'zustand';
import { keyFunction } from '../../music/model/noteMaps';
import type { Drum } from '../../music/model/types';
import { songSpans } from '../../music/time/timeline';
import type { PortsStatus } from '../../playback/midi/MidiPorts';
import { Player, type PlayerEvents, type PlayerSnapshot } from '../../playback/Player';
import { dismiss, notify } from '../../store/notices';
import { currentProject, useProject } from '../../store/project';
import { activeNoteMap, setSettings, useSettings } from '../../store/settings';
import { setView, shownPattern, useView, type ViewState } from '../../store/view';

export const usePorts = create<PortsStatus>(() => ({ access: 'off', inputs: [], outputs: [] }));

/** Who hears notes from the MIDI input. */
export const midiInput: Pick<PlayerEvents, 'onNote'> = { onNote: () => undefined };

function snapshot(): PlayerSnapshot {
  const { preview, mode, patternId, loop, fill, training, recording, playedByHand } = useView.getState();
  const settings = useSettings.getState();
  const project = preview?.project ?? currentProject();
  const playsSong = mode === 'song' && project.song.length > 0;
  return {
    ...settings,
    project,
    plan: playsSong
      ? { kind: 'song', loop }
      : { kind: 'pattern', patternId: shownPattern(project, patternId).id },
    fill,
    playedByHand,
    keyOf: keyFunction(activeNoteMap(settings), project.drums),
    countInBars: preview ? 0 : recording ? settings.recordCountInBars : settings.countInBars,
    trainer: training ? { stepBpm: settings.trainerStepBpm, everyBars: settings.trainerBars } : undefined,
  };
}

/** The parts of the view that playback hears. Moving the cursor, say, must not make it plan again. */
function heardParts(view: ViewState): unknown[] {
  return [
    view.preview,
    view.mode,
    view.mode === 'pattern' && view.patternId,
    view.loop,
    view.fill,
    view.training,
    view.recording,
    view.playedByHand,
  ];
}

export const player = new Player(snapshot(), {
  onPlaying: (playing) => setView(playing ? { playing } : { playing, preview: undefined, playedByHand: [] }),
  onPorts: (status) => usePorts.setState(status),
  onNote: (...note) => midiInput.onNote(...note),
  onTrouble: (topic, message) => (message ? notify({ topic, kind: 'error', message }) : dismiss(topic)),
});

useProject.subscribe(({ project, opening }, before) => {
  if (opening !== before.opening) player.stop();
  if (project !== before.project) player.update(snapshot());
});
useView.subscribe((view, before) => {
  const earlier = heardParts(before);
  if (heardParts(view).some((part, index) => part !== earlier[index])) player.update(snapshot());
});
useSettings.subscribe(() => player.update(snapshot()));

export function playFromSection(index: number): void {
  setView({ mode: 'song', preview: undefined });
  player.play(songSpans(currentProject())[index]?.startTick ?? 0);
}

/** A song plays from its top, or from the start of its loop. */
export function togglePlaying(): void {
  const { playing, mode, loop } = useView.getState();
  if (playing) player.stop();
  else if (mode === 'song') playFromSection(loop?.first ?? 0);
  else player.play();
}

/** While playing, the pattern itself will sound the change. */
export function auditionIfStopped(drum: Drum | undefined, velocity: number): void {
  if (drum && !useView.getState().playing) player.audition(drum, velocity);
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
