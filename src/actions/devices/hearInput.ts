import { patchDrum } from '../../music/edit/drums';
import { CHOKE_PRESSURE } from '../../music/maps/drumArticulation';
import type { DrumMap } from '../../music/maps/DrumMap';
import { routeOut, type ControlValue } from '../../music/maps/routeOut';
import { soundKeyOf } from '../../music/model/generalMidi';
import { LIMITS } from '../../music/model/limits';
import type { Drum } from '../../music/model/types';
import { PEDAL_CONTROLLER } from '../../music/notes/controlPoints';
import { CONTROL, type ChannelMessage } from '../../playback/midi/messages';
import { letGo } from '../../store/live';
import { sayDone } from '../../store/notices';
import { currentProject, edit } from '../../store/project';
import { useSettings } from '../../store/settings';
import { setView, useView } from '../../store/view';
import { currentPlayer } from '../play/player';
import { offerToLearner } from './midiLearn';
import { noteStroke } from '../play/handStrokes';
import { drumPlayedBy, inputMap } from './inputKeys';
import { recordControl, recordPedalAt } from './recordControls';
import { passControl, passStroke } from './thru';
import { fireTriggers } from './triggers';

/** The player's hat pedal. Undefined until it has moved. */
let pedal: number | undefined;

function learnDrum({ kind, channel, number: note, value }: ChannelMessage): boolean {
  const drum = currentProject().drums.find(({ id }) => id === useView.getState().learningDrumId);
  if (!drum || kind !== 'note' || value === 0) return false;
  // The drum keeps its sound: only the device's idea of it has changed.
  const keepsSound = drum.articulation === undefined && {
    soundKey: note === soundKeyOf(drum) ? undefined : soundKeyOf(drum),
  };
  edit(patchDrum(drum.id, { note, channel, ...keepsSound }));
  setView({ learningDrumId: undefined });
  sayDone(`${drum.name} is now note ${note} on channel ${channel}.`);
  return true;
}

/** Where drums have channels of their own, a controller belongs to the drum on its channel. */
function drumAloneOn(map: DrumMap, channel: number): Drum | undefined {
  const project = currentProject();
  const route = routeOut(map, project);
  const onChannel = project.drums.filter((drum) => route.keyOf(drum)?.channel === channel);
  return onChannel.length === 1 && project.drums.length > 1 ? onChannel[0] : undefined;
}

/** Bank select and the channel modes set a device up, and are no part of the drumming. */
function controlOf(map: DrumMap, { kind, channel, number, value }: ChannelMessage): ControlValue | undefined {
  if (kind === 'pressure')
    return { controller: 'pressure', value, drum: drumPlayedBy(map, { note: number, channel }) };
  const setsUp = number === CONTROL.bankMsb || number === CONTROL.bankLsb || number > LIMITS.controller.max;
  if (kind !== 'control' || setsUp) return undefined;
  return {
    controller: number,
    value,
    drum: number === PEDAL_CONTROLLER ? undefined : drumAloneOn(map, channel),
  };
}

/** Sound comes first, then thru, and only then the edit, which takes longest. */
function hearStroke(map: DrumMap, message: ChannelMessage, atMs: number, mayBeEcho: boolean): void {
  const player = currentPlayer();
  const drum = drumPlayedBy(map, { note: message.number, channel: message.channel });
  if (player?.transport.isHeard(drum)) player.audio.audition(drum, message.value, pedal);
  if (!mayBeEcho) passStroke(map, message, drum, pedal);
  const tick = noteStroke(drum, message.value, atMs, useSettings.getState().input?.name);
  if (tick !== undefined && pedal !== undefined) recordPedalAt(drum, pedal, tick, atMs);
}

function hearControl(map: DrumMap, message: ChannelMessage, atMs: number): void {
  const control = controlOf(map, message);
  if (!control) return;
  const { controller, value, drum } = control;
  const audio = currentPlayer()?.audio;
  if (controller === PEDAL_CONTROLLER) {
    pedal = value;
    audio?.movePedal(value);
  } else if (controller === 'pressure' && drum && value > CHOKE_PRESSURE) audio?.choke(drum);
  passControl(map, message, control);
  recordControl(control, atMs);
}

/** Everything that is played on the MIDI input. Triggers keep their own channels, whatever the filter. */
export function hearInput(message: ChannelMessage, atMs: number, mayBeEcho: boolean): void {
  const { inputChannel = message.channel } = useSettings.getState();
  if (offerToLearner(message) || learnDrum(message) || fireTriggers(message, atMs)) return;
  const map = inputMap();
  if (!map || message.channel !== inputChannel) return;
  if (message.kind !== 'note') hearControl(map, message, atMs);
  else if (message.value > 0) hearStroke(map, message, atMs, mayBeEcho);
  else letGo(drumPlayedBy(map, { note: message.number, channel: message.channel }).id);
}
