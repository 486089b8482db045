// What the MIDI panel does to an output. Outputs are counted from 0 here.
import { inPadOrder } from '../../music/maps/pads';
import { createDrum, VELOCITY } from '../../music/model/create';
import type { MidiReset } from '../../music/model/midiResets';
import { UserError } from '../../music/model/UserError';
import { tapNow } from '../../playback/midi/byHand';
import { DRUM_BANKS, sendKit, sendReset } from '../../playback/midi/deviceSetup';
import type { MidiSender } from '../../playback/midi/MidiSender';
import { sayDone } from '../../store/notices';
import { currentProject } from '../../store/project';
import { setSettings, useSettings } from '../../store/settings';
import { outputsOf } from '../../store/settings/devices';
import { currentPlayer } from '../play/player';

const KICK_KEY = 36;

function requireSender(index: number): MidiSender {
  const sender = currentPlayer()?.midi?.ports.senders[index];
  if (sender) return sender;
  throw new UserError('Connect MIDI and choose an output first.');
}

export function addOutput(): void {
  setSettings({
    outputs: [...outputsOf(useSettings.getState()), { map: 'none', offsetMs: 0, sendClock: false }],
  });
}

/** Only the last can go, since projects route their drums by number. */
export function removeLastOutput(): void {
  const outputs = outputsOf(useSettings.getState());
  if (outputs.length > 1) setSettings({ outputs: outputs.slice(0, -1) });
}

/** Plays the first drum that goes to an output, or else a kick. Returns what was sent, in words. */
export function sendTestNote(index: number): string {
  const sender = requireSender(index);
  const route = currentPlayer()?.midi?.snapshot.devices[index]?.route;
  const kick = createDrum('test', KICK_KEY, { devices: [index + 1] });
  const drum = inPadOrder(currentProject().drums).find((one) => route?.keyOf(one)) ?? kick;
  const key = route?.keyOf(drum) ?? kick;
  tapNow(sender, key, VELOCITY.normal);
  return `Sent ${drum.name} as note ${key.note} on channel ${key.channel}.`;
}

/** Each standard keeps its drum kits in another bank, so the bank follows, unless it is one that the user typed. */
export function chooseReset(deviceReset: MidiReset): void {
  const isUsual = Object.values(DRUM_BANKS).includes(useSettings.getState().bankMsb);
  setSettings({ deviceReset, ...(isUsual && { bankMsb: DRUM_BANKS[deviceReset] }) });
}

export async function resetDevice(index: number): Promise<void> {
  const { deviceReset = 'gm' } = useSettings.getState();
  const ports = currentPlayer()?.midi?.ports;
  requireSender(index);
  if (!ports?.sysexEnabled && !(await ports?.connect(true))) return;
  sendReset(requireSender(index), deviceReset);
  chooseReset(deviceReset);
  sayDone(`Sent a ${deviceReset.toUpperCase()} reset.`);
}

export function chooseKit(index: number): void {
  const { kitChannel: channel, bankMsb, bankLsb, kitProgram: program } = useSettings.getState();
  sendKit(requireSender(index), { channel, bankMsb, bankLsb, program });
  sayDone(`Sent program ${program} on channel ${channel}.`);
}
