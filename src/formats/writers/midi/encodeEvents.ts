// The encoder under @tonejs/midi copies its whole buffer at every long delta, which is quadratic in a track's length.
// Both directions therefore go a slice at a time.
import { Midi } from '@tonejs/midi';
import { parseMidi, writeMidi, type MidiEvent } from 'midi-file';
import { toByteString } from '../../../music/model/base64';
import type { SentControl } from '../../../music/maps/sentBetween';
import { COMMON_TIME } from '../../../music/model/create';
import { clamp } from '../../../music/model/limits';
import type { Meter, MidiKey } from '../../../music/model/types';
import { UserError } from '../../../music/model/UserError';
import { barTicks, beatStarts, PPQ, unitTicks } from '../../../music/time/meter';
import { joinedBytes } from '../../joinedBytes';

const CLOCKS_PER_QUARTER = 24;
const SLICE_LENGTH = 32;
const HEADER_BYTES = 14;
const TRACK_HEAD_BYTES = 8;
const LONGEST_DELTA = 0x0fffffff;

/** All ticks here are the file's own. */
export interface PlacedEvent {
  tick: number;
  event: MidiEvent;
}

export interface FileNote extends MidiKey {
  tick: number;
  endTick: number;
  velocity: number;
}

export type ConductorMark = { tick: number } & (
  { microseconds: number } | { meter: Meter } | { marker: string }
);

/** The libraries keep only each character's low byte, so they are handed UTF-8 bytes as characters. */
export function utf8(text: string): string {
  return toByteString(new TextEncoder().encode(text));
}

function* slices<Item>(items: Item[]): Generator<Item[]> {
  for (let at = 0; at < items.length; at += SLICE_LENGTH) yield items.slice(at, at + SLICE_LENGTH);
}

/** Has @tonejs/midi write each slice, and keeps the events of the wanted kinds. */
function throughTone<Item extends { tick: number }>(
  items: Item[],
  ppq: number,
  kinds: MidiEvent['type'][],
  fill: (midi: Midi, slice: Item[], baseTick: number) => void,
): PlacedEvent[] {
  const placed: PlacedEvent[] = [];
  for (const slice of slices(items)) {
    const baseTick = slice[0]?.tick ?? 0;
    const midi = new Midi();
    midi.header.fromJSON({ name: '', ppq, meta: [], tempos: [], timeSignatures: [], keySignatures: [] });
    fill(midi, slice, baseTick);
    for (const track of parseMidi(midi.toArray()).tracks) {
      let tick = baseTick;
      for (const event of track) {
        tick += event.deltaTime;
        if (kinds.includes(event.type)) placed.push({ tick, event });
      }
    }
  }
  return placed;
}

export function noteEvents(notes: FileNote[], ppq: number): PlacedEvent[] {
  return throughTone(notes, ppq, ['noteOn', 'noteOff'], (midi, slice, baseTick) => {
    for (const { tick, endTick, note, channel, velocity } of slice) {
      const track = midi.tracks.find((candidate) => candidate.channel === channel - 1) ?? midi.addTrack();
      track.channel = channel - 1;
      track.addNote({
        midi: note,
        ticks: tick - baseTick,
        durationTicks: endTick - tick,
        velocity: velocity / 127,
      });
    }
  });
}

/** The length of a felt beat: 36 clocks in 6/8. Where the beats differ, as in 7/8, the meter's unit. */
function clocksPerClick(meter: Meter): number {
  const starts = beatStarts(meter);
  const beatTicks = barTicks(meter) / starts.length;
  const ticks = starts.every((tick, beat) => tick === beat * beatTicks) ? beatTicks : unitTicks(meter);
  return clamp(Math.round((ticks * CLOCKS_PER_QUARTER) / PPQ), { min: 1, max: 255 });
}

export function conductorEvents(marks: ConductorMark[], ppq: number): PlacedEvent[] {
  const sorted = marks.toSorted((a, b) => a.tick - b.tick);
  const kinds: MidiEvent['type'][] = ['setTempo', 'timeSignature', 'marker'];
  const placed = throughTone(sorted, ppq, kinds, ({ header }, slice, baseTick) => {
    for (const mark of slice) {
      const ticks = mark.tick - baseTick;
      // The library floors its microseconds; the added half makes that exact.
      if ('microseconds' in mark) header.tempos.push({ ticks, bpm: 60e6 / (mark.microseconds + 0.5) });
      else if ('meter' in mark)
        header.timeSignatures.push({ ticks, timeSignature: [mark.meter.beats, mark.meter.unit] });
      else header.meta.push({ ticks, type: 'marker', text: utf8(mark.marker) });
    }
  });
  // The library gives every meter a click on each quarter note.
  const meters = sorted.flatMap((mark) => ('meter' in mark ? mark.meter : [])).values();
  for (const { event } of placed)
    if (event.type === 'timeSignature') event.metronome = clocksPerClick(meters.next().value ?? COMMON_TIME);
  return placed;
}

export function controlEvent(control: SentControl): MidiEvent {
  const common = { deltaTime: 0, channel: control.channel - 1 };
  return control.kind === 'pressure'
    ? { ...common, type: 'noteAftertouch', noteNumber: control.note, amount: control.value }
    : { ...common, type: 'controller', controllerType: control.controller, value: control.value };
}

/** On one tick: everything else, then note-offs, then note-ons. */
function rank({ event }: PlacedEvent): number {
  return event.type === 'noteOn' ? 2 : Number(event.type === 'noteOff');
}

function trackBytes(events: PlacedEvent[], endTick: number): Uint8Array[] {
  const ordered = events.toSorted((a, b) => a.tick - b.tick || rank(a) - rank(b));
  // @tonejs/midi would end the track on its last event, and a loop that ends in rests would come out short.
  ordered.push({
    tick: Math.min(endTick, (ordered.at(-1)?.tick ?? 0) + LONGEST_DELTA),
    event: { deltaTime: 0, meta: true, type: 'endOfTrack' },
  });
  let lastTick = 0;
  const body = [...slices(ordered)].map((slice) => {
    for (const { tick, event } of slice) {
      event.deltaTime = tick - lastTick;
      if (event.deltaTime > LONGEST_DELTA)
        throw new UserError('A silence is too long for a MIDI file at this PPQ. Choose a lower one.');
      lastTick = tick;
    }
    const file = writeMidi({
      header: { format: 0, numTracks: 1 },
      tracks: [slice.map(({ event }) => event)],
    });
    return Uint8Array.from(file).subarray(HEADER_BYTES + TRACK_HEAD_BYTES);
  });
  const head = new TextEncoder().encode('MTrk\0\0\0\0');
  new DataView(head.buffer).setUint32(
    4,
    body.reduce((length, part) => length + part.length, 0),
  );
  return [head, ...body];
}

export function encodeFile(
  format: 0 | 1,
  ppq: number,
  tracks: PlacedEvent[][],
  endTick: number,
): Uint8Array<ArrayBuffer> {
  const header = writeMidi({
    header: { format, numTracks: tracks.length, ticksPerBeat: ppq },
    tracks: tracks.map(() => []),
  });
  const parts = [
    Uint8Array.from(header.slice(0, HEADER_BYTES)),
    ...tracks.flatMap((events) => trackBytes(events, endTick)),
  ];
  return joinedBytes(parts);
}
