import { MAX_NOTES, METER_UNITS } from '../../../music/model/limits';
import { LimitError } from '../../../music/model/UserError';
import { counted } from '../../words';
import { eventText } from './eventText';
import { emptyTrack, type SmfNote } from './SmfTrack';

const META = {
  text: 0x01,
  trackName: 0x03,
  instrument: 0x04,
  marker: 0x06,
  end: 0x2f,
  tempo: 0x51,
  meter: 0x58,
};
/** Data bytes of the messages that belong on a cable and not in a file. The rest of them have none. */
const SYSTEM_DATA_BYTES: Partial<Record<number, number>> = { 0xf1: 1, 0xf2: 2, 0xf3: 1 };
const BEND_AT_REST = 0x2000;

export const EVENT_LIMITS = { note: MAX_NOTES, 'meta event': MAX_NOTES, 'controller move': 2 * MAX_NOTES };

/** Bytes that are no event. The message completes "track 2 …". */
class Unreadable extends Error {}

export const CUT_SHORT = 'ends in the middle of an event';

/** Reads one track's events, as far as they make sense. */
export class TrackReader {
  readonly track = emptyTrack();
  readonly flaws = new Set<string>();
  /** It met an end-of-track event. */
  ended = false;
  /** Why it stopped early, if it did. */
  fault: string | undefined;
  /** What it mended on the way. Only a track that then ends properly shows that the mending was right. */
  doubt: string | undefined;
  /** The status that data bytes without one would have. */
  running = 0;
  /** Where the first event that was not read begins. */
  readTo = 0;
  private at = 0;
  private readonly sounding = new Map<number, SmfNote>();
  private readonly bytes: Uint8Array;
  /** How many more events of each kind the file may have. */
  private readonly room: typeof EVENT_LIMITS;

  constructor(bytes: Uint8Array, room: typeof EVENT_LIMITS) {
    this.bytes = bytes;
    this.room = room;
  }

  /** Reads up to the next end-of-track event. */
  read(): void {
    this.ended = false;
    try {
      while (this.at < this.bytes.length && !this.ended) {
        this.event();
        this.readTo = this.at;
      }
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.fault = error.message;
    }
  }

  private count(kind: keyof typeof EVENT_LIMITS): void {
    if (--this.room[kind] < 0)
      throw new LimitError(
        `The file has more than ${counted(EVENT_LIMITS[kind], kind)}, which is the limit.`,
      );
  }

  private byte(): number {
    const value = this.bytes[this.at++];
    if (value === undefined) throw new Unreadable(CUT_SHORT);
    return value;
  }

  /** Careless writers let a velocity or a value pass 127. A key that does is no note at all. */
  private dataByte(isKey = false): number {
    const value = this.byte();
    if (value < 0x80) return value;
    const fault = `has a status byte where data belongs, at its byte ${this.at}`;
    if (isKey) throw new Unreadable(fault);
    this.doubt ??= fault;
    this.flaws.add('Values above 127 were taken as 127.');
    return 0x7f;
  }

  private quantity(): number {
    for (let value = 0, count = 0; count < 4; count++) {
      const next = this.byte();
      value = value * 128 + (next & 0x7f);
      if (next < 0x80) return value;
    }
    throw new Unreadable(`has a time or length longer than four bytes, at its byte ${this.at}`);
  }

  private block(): Uint8Array {
    const length = this.quantity();
    if ((this.at += length) > this.bytes.length) throw new Unreadable(CUT_SHORT);
    this.count('meta event');
    return this.bytes.subarray(this.at - length, this.at);
  }

  private event(): void {
    const tick = this.track.endTick + this.quantity();
    const lead = this.byte();
    if (lead === 0xff) this.meta(tick);
    else if (lead === 0xf0 || lead === 0xf7) this.track.sysEx.push({ tick, data: this.block() });
    else if (lead > 0xf0) {
      this.doubt ??= `holds the byte 0x${lead.toString(16)}, which no file may, at its byte ${this.at}`;
      this.flaws.add('Clock and other live messages, which do not belong in a file, were passed over.');
      for (let left = SYSTEM_DATA_BYTES[lead] ?? 0; left > 0; left--) this.dataByte();
    } else {
      if (lead >= 0x80) this.running = lead;
      else if (this.running === 0) throw new Unreadable('has data before any status byte');
      this.channelMessage(tick, lead >= 0x80 ? this.dataByte(this.running < 0xa0) : lead);
    }
    this.track.endTick = tick;
  }

  private meta(tick: number): void {
    const { track } = this;
    const type = this.byte();
    if (type === META.end && this.at === this.bytes.length) {
      this.flaws.add('The last byte of a track is missing.');
      this.ended = true;
      return;
    }
    const data = this.block();
    const [first = 0, second = 0, third = 0] = data;
    if (type === META.end) this.ended = true;
    else if (type === META.trackName) track.name ||= eventText(data);
    else if (type === META.marker) track.markers.push({ tick, name: eventText(data) });
    else if (type === META.text || type === META.instrument)
      track.texts.push({ tick, text: eventText(data) });
    else if (type === META.tempo) {
      const microseconds = (first << 16) + (second << 8) + third;
      if (data.length >= 3 && microseconds > 0) track.tempos.push({ tick, microseconds });
      else this.flaws.add('A tempo event that makes no sense was left out.');
    } else if (type === META.meter) {
      const unit = METER_UNITS[second];
      if (data.length >= 2 && first > 0 && unit) track.meters.push({ tick, meter: { beats: first, unit } });
      else this.flaws.add('A meter event that makes no sense was left out.');
    }
  }

  private channelMessage(tick: number, first: number): void {
    const { controls, others } = this.track;
    const [kind, channel] = [this.running >> 4, (this.running & 0x0f) + 1];
    const value = kind === 0xc || kind === 0xd ? first : this.dataByte();
    if (kind <= 9) return this.note(tick, channel, first, kind === 9 ? value : 0);
    this.count('controller move');
    if (kind === 0xa) controls.push({ tick, channel, controller: 'pressure', note: first, value });
    else if (kind === 0xb) controls.push({ tick, channel, controller: first, value });
    else if (kind === 0xc) others.push({ tick, channel, kind: 'program', value });
    else if (kind === 0xd && value > 0) others.push({ tick, channel, kind: 'channelPressure', value });
    else if (kind === 0xe && value * 128 + first !== BEND_AT_REST)
      others.push({ tick, channel, kind: 'bend', value });
  }

  private note(tick: number, channel: number, note: number, velocity: number): void {
    const held = this.sounding.get(channel * 128 + note);
    if (held) held.endTick ??= velocity > 0 ? undefined : tick;
    if (velocity === 0) return;
    this.count('note');
    const started = { tick, endTick: undefined, channel, note, velocity };
    this.track.notes.push(started);
    this.sounding.set(channel * 128 + note, started);
  }
}
