import type { PortsStatus } from '../../playback/midi/MidiPorts';
import { MidiStation, type MidiSnapshot } from '../../playback/midi/MidiStation';
import type { Player } from '../../playback/Player';
import { useLoadedMaps } from '../../store/loadedMaps';
import { attempt } from '../../store/notices';
import { currentProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { outputsOf } from '../../store/settings/devices';
import { useView } from '../../store/view';
import { showTrouble } from '../play/showTrouble';
import { hearInput } from './hearInput';
import { routeTo } from './routes';

function snapshot(): MidiSnapshot {
  const { preview, recording } = useView.getState();
  const settings = useSettings.getState();
  const { input, followClock, aheadMs, clockWhileStopped, triggers } = settings;
  const project = preview?.project ?? currentProject();
  return {
    input,
    followClock,
    aheadMs,
    recording,
    devices: outputsOf(settings).map((output, index) => ({
      ...output,
      route: routeTo(output, index, project),
    })),
    idleBpm: clockWhileStopped && !followClock ? project.bpm : undefined,
    remoteControlled: input !== undefined && triggers.length > 0,
  };
}

/** Gives the player its MIDI side, and joins that to the stores. */
export function startMidi(player: Player, onPorts: (status: PortsStatus) => void): MidiStation {
  const midi = new MidiStation(player, snapshot, {
    onPorts,
    onInput: (...heard) => attempt(() => hearInput(...heard)),
    onTrouble: showTrouble,
  });
  player.attach(midi);
  useLoadedMaps.subscribe(() => player.update(player.transport.snapshot));
  return midi;
}
