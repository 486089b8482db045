import { MIDI_RESETS, RESET_PAUSE_MS, type MidiReset } from '../../music/model/midiResets';
import { CONTROL, STATUS } from './messages';
import { ORDER_GAP_MS, type MidiSender } from './MidiSender';

export interface KitProgram {
  channel: number;
  bankMsb: number;
  bankLsb: number;
  /** 1 to 128, as manuals number them. */
  program: number;
}

/** The bank select that finds the drum kits after each reset. In XG and GM2, bank 0 would make the drums a piano. */
export const DRUM_BANKS: Record<MidiReset, number> = { gm: 0, gm2: 120, gs: 0, xg: 127 };

export function sendReset(sender: MidiSender, reset: MidiReset): void {
  const nowMs = sender.nowMs();
  sender.send([...MIDI_RESETS[reset]], nowMs);
  sender.deafUntilMs = nowMs + RESET_PAUSE_MS;
}

export function sendKit(sender: MidiSender, { channel, bankMsb, bankLsb, program }: KitProgram): void {
  const atMs = Math.max(sender.nowMs(), sender.deafUntilMs);
  sender.send([STATUS.control + channel - 1, CONTROL.bankMsb, bankMsb], atMs);
  sender.send([STATUS.control + channel - 1, CONTROL.bankLsb, bankLsb], atMs + ORDER_GAP_MS);
  sender.send([STATUS.program + channel - 1, program - 1], atMs + 2 * ORDER_GAP_MS);
}
