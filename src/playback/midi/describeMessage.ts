import { drumName } from '../../music/model/generalMidi';
import { MIDI_RESETS } from '../../music/model/midiResets';
import { CONTROL, STATUS } from './messages';

const SYSTEM_NAMES = new Map<number, string>([
  [STATUS.clock, 'Clock'],
  [STATUS.start, 'Start'],
  [STATUS.continue, 'Continue'],
  [STATUS.stop, 'Stop'],
  [STATUS.activeSensing, 'Active sensing'],
  [0xff, 'System reset'],
]);

const CONTROL_NAMES = new Map<number, string>([
  [CONTROL.bankMsb, 'Bank select'],
  [CONTROL.bankLsb, 'Bank select (fine)'],
  [4, 'Foot pedal'],
  [CONTROL.allSoundOff, 'All sound off'],
  [CONTROL.allNotesOff, 'All notes off'],
]);

function describeChannelMessage([status = 0, first = 0, second]: number[]): string | undefined {
  const channel = `ch ${(status & 0x0f) + 1}`;
  const kind = status & 0xf0;
  if (kind === STATUS.program) return `Program change, ${channel}, program ${first + 1}`;
  if (kind === 0xd0) return `Pressure, ${channel}, ${first}`;
  if (second === undefined) return undefined;
  const drum = drumName(first).endsWith(` ${first}`) ? drumName(first) : `${drumName(first)} ${first}`;
  if (kind === STATUS.noteOn && second > 0) return `Note on, ${channel}, ${drum}, velocity ${second}`;
  if (kind === STATUS.noteOn || kind === STATUS.noteOff) return `Note off, ${channel}, ${drum}`;
  if (kind === STATUS.control)
    return `${CONTROL_NAMES.get(first) ?? `Controller ${first}`}, ${channel}, value ${second}`;
  if (kind === STATUS.pressure) return `Key pressure, ${channel}, ${drum}, ${second}`;
  if (kind === 0xe0) return `Pitch bend, ${channel}, ${first + (second << 7) - 0x2000}`;
  return status === STATUS.songPosition ? `Song position, sixteenth ${first + (second << 7)}` : undefined;
}

/** Such as "Note on, ch 10, Snare 38, velocity 96". */
export function describeMessage(bytes: number[]): string {
  const [status = 0, ...data] = bytes;
  if (status === STATUS.sysex) {
    const reset = Object.entries(MIDI_RESETS).find(([, message]) => message.join() === bytes.join());
    return reset ? `${reset[0].toUpperCase()} reset` : 'System exclusive';
  }
  const wellFormed = data.length > 0 && data.every((byte) => byte < 0x80);
  const words = data.length === 0 ? SYSTEM_NAMES.get(status) : wellFormed && describeChannelMessage(bytes);
  return (
    words ||
    `Unknown message, ${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join(' ') || 'empty'}`
  );
}
