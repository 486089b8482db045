import type { PortsStatus } from '../../playback/midi/MidiPorts';
import { MidiStation, type MidiSnapshot } from '../../playback/midi/MidiStation';
import type { Player } from '../../playback/Player';
import { pacedBpm } from '../../playback/schedule/pace';
import { useLoadedMaps } from '../../store/loadedMaps';
import { attempt, showTrouble } from '../../store/notices';
import { currentProject, onEdit, onOpen } from '../../store/project';
import { useSettings } from '../../store/settings';
import { outputsOf } from '../../store/settings/devices';
import { useView } from '../../store/view';
import { currentPace } from '../practice/currentPace';
import { hearInput } from './hearInput';
import { drumsWithoutLane, inputMap } from './inputKeys';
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
    idleBpm: clockWhileStopped && !followClock ? pacedBpm(project.bpm, currentPace()) : undefined,
    remoteControlled: input !== undefined && triggers.length > 0,
  };
}

/** Keeps a sound ready for every pad of the input, so that even its first stroke is on time. */
function keepPadsReady({ audio }: Player): void {
  let readyIds = '';
  const prepare = (): void => {
    const { input, sound } = useSettings.getState();
    const map = input && sound ? inputMap() : undefined;
    const drums = map ? drumsWithoutLane(map) : [];
    const ids = drums.map(({ id }) => id).join();
    if (ids !== readyIds) audio.prepare(drums);
    readyIds = ids;
  };
  onOpen(prepare);
  onEdit(({ drums }, before) => drums.length !== before.drums.length && prepare());
  useSettings.subscribe(prepare);
  useLoadedMaps.subscribe(prepare);
  prepare();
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
  keepPadsReady(player);
  return midi;
}
