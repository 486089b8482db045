import { MIDI_RESETS, RESET_PAUSE_MS, type MidiReset } from '../../music/model/midiResets';
import { CONTROL, STATUS } from './messages';
import type { MidiSender } from './MidiSender';

export interface KitProgram {
  channel: number;
  bankMsb: number;
  bankLsb: number;
  /** 1 to 128, as manuals number them. */
  program: number;
}

export function sendReset(sender: MidiSender, reset: MidiReset, nowMs: number): void {
  sender.send([...MIDI_RESETS[reset]], nowMs);
  sender.deafUntilMs = nowMs + RESET_PAUSE_MS;
}

export function sendKit(
  sender: MidiSender,
  { channel, bankMsb, bankLsb, program }: KitProgram,
  nowMs: number,
): void {
  const atMs = Math.max(nowMs, sender.deafUntilMs);
  sender.send([STATUS.control + channel - 1, CONTROL.bankMsb, bankMsb], atMs);
  sender.send([STATUS.control + channel - 1, CONTROL.bankLsb, bankLsb], atMs);
  sender.send([STATUS.program + channel - 1, program - 1], atMs);
}
