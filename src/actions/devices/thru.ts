import { PEDAL_SHUT } from '../../music/maps/drumArticulation';
import type { DrumMap } from '../../music/maps/DrumMap';
import type { ControlValue, Route } from '../../music/maps/routeOut';
import type { Drum } from '../../music/model/types';
import { moveNow, strikeNow, tapNow } from '../../playback/midi/byHand';
import { STATUS, type ChannelMessage } from '../../playback/midi/messages';
import type { MidiSender } from '../../playback/midi/MidiSender';
import { currentProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { outputsOf } from '../../store/settings/devices';
import { currentPlayer } from '../play/player';
import { goesTo, routeTo } from './routes';

interface Passing {
  /** For an output that speaks the input's own map, and so is told exactly what was played. */
  asItCame(sender: MidiSender, channel: number): void;
  translated(sender: MidiSender, route: Route): void;
}

/** To each output that the drum is routed to, but never back to the device that it came from. */
function passOn(map: DrumMap, { channel }: ChannelMessage, drum: Drum | undefined, passing: Passing): void {
  const settings = useSettings.getState();
  if (!settings.thru) return;
  const project = currentProject();
  const pedalClosed = ('pedalClosed' in map && map.pedalClosed) || PEDAL_SHUT;
  outputsOf(settings).forEach((output, index) => {
    const sender = currentPlayer()?.midi?.ports.senders[index];
    const isRouted = (drum ? [drum] : project.drums).some((one) => goesTo(one, index));
    if (!sender || !isRouted || output.port?.name === settings.input?.name) return;
    sender.echoes.passOn(() =>
      output.map === map.id
        ? passing.asItCame(sender, output.channel ?? channel)
        : passing.translated(sender, routeTo(output, index, project, pedalClosed)),
    );
  });
}

export function passStroke(
  map: DrumMap,
  message: ChannelMessage,
  drum: Drum,
  pedal: number | undefined,
): void {
  const { number: note, value: velocity } = message;
  passOn(map, message, drum, {
    asItCame: (sender, channel) => tapNow(sender, { note, channel }, velocity),
    translated: (sender, route) => strikeNow(sender, route, drum, velocity, pedal),
  });
}

export function passControl(map: DrumMap, message: ChannelMessage, control: ControlValue): void {
  const status = message.kind === 'pressure' ? STATUS.pressure : STATUS.control;
  passOn(map, message, control.drum, {
    asItCame: (sender, channel) =>
      sender.send([status + channel - 1, message.number, message.value], sender.nowMs()),
    translated: (sender, route) => moveNow(sender, route, control),
  });
}
