// Gives a MIDI file the keys of another map. It never goes through a project, which would change lengths and drop events.
import { UNKNOWN } from '../../music/maps/articulations';
import { articulationOf, CHOKE_PRESSURE, PEDAL_SHUT } from '../../music/maps/drumArticulation';
import type { DrumMap } from '../../music/maps/DrumMap';
import { changeTo } from '../../music/maps/mapChanges';
import { MOST_ROLAND_PEDAL, routeOut, type Route } from '../../music/maps/routeOut';
import { VELOCITY } from '../../music/model/create';
import type { Drum, MidiKey } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { PEDAL_CONTROLLER } from '../../music/notes/controlPoints';
import { firstIndex } from '../../music/time/search';
import type { Performance } from '../arrange/performance';
import { identityOf, sourceDrums } from '../arrange/sourceDrums';
import { groupBy } from '../groupBy';
import { drumsOfParts } from '../importers/midi/drumsOfParts';
import { hatsByPedal } from '../importers/midi/hatsByPedal';
import { keptControls } from '../importers/midi/keptControls';
import { parseSmf, type Smf } from '../importers/midi/parseSmf';
import { chosenParts, describeChannels, likelyParts, partsOf, type Part } from '../importers/midi/parts';
import { performanceOf } from '../importers/midi/performanceOf';
import type { SmfControl } from '../importers/midi/SmfTrack';
import { guessedMap, statedMap } from '../importers/midi/sourceMap';
import type { MidiReadOptions } from '../importers/options';
import { mapMark, markedMapId } from '../maps/mapMark';
import { isEndOfTrack, META, variableLength, withEvents, type RawEvent } from './midiEvents';
import type { FileReport } from './packReport';

const KIND = { noteOff: 0x80, noteOn: 0x90, keyPressure: 0xa0, controller: 0xb0 };
const TEXT = 0x01;

/** The drums of a file, and the map that it states, if any. Refuses a file that is damaged or has none. */
export function openPackFile(
  bytes: Uint8Array,
  options: MidiReadOptions,
): { smf: Smf; parts: Part[]; stated: ReturnType<typeof statedMap> } {
  const smf = parseSmf(bytes);
  const all = partsOf(smf.tracks);
  const [loss] = smf.losses;
  if (loss !== undefined || all.length === 0) throw new UserError(loss ?? 'The MIDI file has no notes.');
  const stated = statedMap(smf.tracks, options);
  const parts = chosenParts(all, options) ?? likelyParts(all, smf.tracks, stated?.map).taken;
  if (parts.length === 0)
    throw new UserError(`It is not clear where its drums are. It has ${describeChannels(all)}.`);
  return { smf, parts, stated };
}

function placeOf(track: number, { channel, note }: MidiKey): string {
  return `${track} ${channel} ${note}`;
}

/** The notes and controls of some parts, on the drums that opening the file would find. */
export function playedIn(
  smf: Smf,
  parts: Part[],
  map: DrumMap,
  drums = drumsOfParts(parts, map),
  { controls } = keptControls(smf.tracks, parts, drums, map),
): Performance {
  const asWritten = performanceOf(smf, { name: '', parts, controls, drums });
  return hatsByPedal(asWritten) ?? asWritten;
}

/** The drum on each key of each part, as opening the file would find it, but on the file's own channel. */
function drumsIn(smf: Smf, parts: Part[], map: DrumMap): { drums: Drum[]; byPlace: Map<string, Drum> } {
  const found = drumsOfParts(parts, map);
  const kept = keptControls(smf.tracks, parts, found, map);
  const performance = playedIn(smf, parts, map, found, kept);
  const byIdentity = sourceDrums(performance);
  const byPlace = new Map<string, Drum>();
  const add = (track: number, key: MidiKey, played: Parameters<typeof identityOf>[0] | undefined): void => {
    const drum = !byPlace.has(placeOf(track, key)) && played && byIdentity.get(identityOf(played))?.drum;
    if (drum) byPlace.set(placeOf(track, key), { ...drum, channel: key.channel });
  };
  // The performance lists its notes in the order of the parts.
  let index = 0;
  for (const { track, notes } of parts) for (const key of notes) add(track, key, performance.notes[index++]);
  for (const { track, channel, note, part } of kept.controls)
    if (note !== undefined) add(track, { channel, note }, found.on(part, note));
  return { drums: [...byIdentity.values()].map(({ drum }) => drum), byPlace };
}

function message(tick: number, kind: number, { channel, note }: MidiKey, value: number): RawEvent {
  return { tick, status: kind + channel - 1, data: [note, value] };
}

/** Changes the events of one file, and notes what could not simply move to another key. */
class Remapper {
  readonly changes = new Set<string>();
  lostNotes = 0;
  private readonly byPlace: Map<string, Drum>;
  private readonly route: Route;
  /** The hat pedal's moves, by channel. */
  private readonly pedals: Map<number, SmfControl[]>;
  private readonly chokeTicks: number;

  constructor(
    private readonly smf: Smf,
    private readonly parts: Part[],
    source: DrumMap,
    private readonly target: DrumMap,
  ) {
    const { drums, byPlace } = drumsIn(smf, parts, source);
    const moves = smf.tracks
      .flatMap(({ controls }) => controls.filter(({ controller }) => controller === PEDAL_CONTROLLER))
      .sort((a, b) => a.tick - b.tick);
    const stated = 'pedalClosed' in source ? source.pedalClosed : undefined;
    const pedalClosed = moves.some(({ value }) => value > MOST_ROLAND_PEDAL) ? 127 : (stated ?? PEDAL_SHUT);
    this.byPlace = byPlace;
    this.route = routeOut(target, { drums, patterns: [] }, { pedalClosed });
    this.pedals = groupBy(moves, ({ channel }) => channel);
    this.chokeTicks = Math.ceil(
      ('ticksPerQuarter' in smf.division ? smf.division.ticksPerQuarter : smf.division.ticksPerSecond / 2) /
        16,
    );
  }

  track(index: number, events: RawEvent[]): RawEvent[] {
    const withNotes = new Set(this.smf.tracks[index]?.notes.map(({ channel }) => channel));
    const isDrums = Array.from({ length: 16 }, (_, low) =>
      this.parts.some(
        ({ track, channel }) => channel === low + 1 && (track === index + 1 || !withNotes.has(channel)),
      ),
    );
    /** Where each sounding note went, so that its note-off follows it. */
    const sounding = new Map<string, (MidiKey | undefined)[]>();
    const chokedAt = new Map<number, number>();
    const endTick = events.at(-1)?.tick ?? 0;
    const changed = events.flatMap((event): RawEvent | RawEvent[] => {
      const { tick, status, data } = event;
      if (status === META) return this.meta(event);
      if (status >= 0xf0 || !isDrums[status & 0x0f]) return event;
      const [kind, key, value] = [
        status & 0xf0,
        { channel: (status & 0x0f) + 1, note: data[0] ?? 0 },
        data[1] ?? 0,
      ];
      if (kind > KIND.keyPressure) return this.channelMessage(event);
      const place = placeOf(index + 1, key);
      const drum = this.byPlace.get(place);
      if (!drum) return event;
      const onKey = (to: MidiKey | undefined): RawEvent[] =>
        to ? [{ ...event, ...message(tick, kind, to, value) }] : [];
      const releaseTick = Math.min(endTick, tick + this.chokeTicks);

      if (kind === KIND.keyPressure) {
        const [sent] = this.route.messagesFor({ controller: 'pressure', value: 127, drum });
        if (sent?.kind !== 'choke') return onKey(sent?.kind === 'pressure' ? sent : undefined);
        // An e-kit reports one grab on every zone of the cymbal.
        if (value <= CHOKE_PRESSURE || tick - (chokedAt.get(sent.note) ?? -Infinity) < this.chokeTicks)
          return [];
        chokedAt.set(sent.note, tick);
        this.changes.add(`${drum.name} is choked by a key, in place of key pressure`);
        return [
          message(tick, KIND.noteOn, sent, VELOCITY.normal),
          message(releaseTick, KIND.noteOff, sent, 0),
        ];
      }
      const held = sounding.get(place) ?? [];
      sounding.set(place, held);
      const to = this.route.keyOf(drum, this.pedalAt(key.channel, tick));
      if (kind === KIND.noteOff || value === 0) return onKey(held.length > 0 ? held.shift() : to);
      held.push(to);
      const change = changeTo(drum, this.route);
      const name =
        articulationOf(drum).id === UNKNOWN ? `Key ${key.note}, which its map does not name,` : drum.name;
      if (change) this.changes.add(`${name} ${change}`);
      if (to) return onKey(to);
      const grabbed = this.route.grabbedKeys(drum);
      if (grabbed.length === 0) this.lostNotes++;
      return grabbed.flatMap((cymbal) => [
        message(tick, KIND.keyPressure, cymbal, 127),
        message(releaseTick, KIND.keyPressure, cymbal, 0),
      ]);
    });
    return changed.sort((a, b) => a.tick - b.tick || Number(isEndOfTrack(a)) - Number(isEndOfTrack(b)));
  }

  private pedalAt(channel: number, tick: number): number | undefined {
    const moves = this.pedals.get(channel) ?? [];
    return moves[firstIndex(moves, (move) => move.tick > tick) - 1]?.value;
  }

  /** A file of ours names its map, and that must stay true. */
  private meta(event: RawEvent): RawEvent {
    if (event.data[0] !== TEXT) return event;
    const bytes = Uint8Array.from(event.data);
    const text = bytes.subarray(bytes.findIndex((byte, at) => at > 0 && byte < 0x80) + 1);
    if (markedMapId(new TextDecoder().decode(text)) === undefined) return event;
    const mark = new TextEncoder().encode(mapMark(this.target));
    return { ...event, data: [TEXT, ...variableLength(mark.length), ...mark] };
  }

  private readonly destinations = new Map<number, { channels: number[]; readsPedal: boolean }>();

  private destinationOf(channel: number): { channels: number[]; readsPedal: boolean } {
    const known = this.destinations.get(channel);
    if (known) return known;
    const places = [...this.byPlace.values()].flatMap((drum) =>
      drum.channel === channel ? (this.route.keyOf(drum) ?? []) : [],
    );
    const found = {
      channels: places.length > 0 ? [...new Set(places.map((place) => place.channel))] : [channel],
      readsPedal: places.some(({ playedAs }) => playedAs.followsPedal),
    };
    this.destinations.set(channel, found);
    return found;
  }

  /** It follows its drums to their channels. The pedal is rescaled only where it decides how open a hat is. */
  private channelMessage(event: RawEvent): RawEvent[] {
    const [kind, channel] = [event.status & 0xf0, (event.status & 0x0f) + 1];
    const { channels, readsPedal } = this.destinationOf(channel);
    let { data } = event;
    if (kind === KIND.controller && data[0] === PEDAL_CONTROLLER && readsPedal) {
      const [sent] = this.route.messagesFor({
        controller: PEDAL_CONTROLLER,
        value: data[1] ?? 0,
        drum: undefined,
      });
      if (sent?.kind === 'controller' && sent.value !== data[1]) {
        data = [PEDAL_CONTROLLER, sent.value];
        this.changes.add(`The hat pedal is scaled to the range of ${this.target.name}`);
      }
    }
    return channels.map((to) => ({ ...event, status: kind + to - 1, data }));
  }

  /** A clause for each channel whose drums the target map wants on another. */
  channelMoves(): string[] {
    return [...new Set(this.parts.map(({ channel }) => channel))].flatMap((channel) => {
      const { channels } = this.destinationOf(channel);
      if (channels.every((to) => to === channel)) return [];
      return `The drums move from channel ${channel} to ${channels.length > 1 ? 'a channel each' : `channel ${channels[0]}`}`;
    });
  }
}

/** `options.sourceMap` is the file's map. Without it the file must name its own, or it is guessed. */
export function remapFile(
  bytes: Uint8Array,
  options: MidiReadOptions,
  target: DrumMap,
): FileReport & { bytes: Uint8Array<ArrayBuffer> } {
  const { smf, parts, stated } = openPackFile(bytes, options);
  const source = stated ?? guessedMap(smf.tracks, parts, options);
  const remapper = new Remapper(smf, parts, source.map, target);
  // A track that is not MIDI is read as an empty one.
  const isEmpty = (index: number): boolean => {
    const { notes = [], controls = [], others = [], texts = [] } = smf.tracks[index] ?? {};
    return notes.length + controls.length + others.length + texts.length === 0;
  };
  const remapped = withEvents(bytes, (index) =>
    isEmpty(index) ? undefined : (events) => remapper.track(index, events),
  );
  return {
    bytes: remapped,
    sourceMapName: source.map.name,
    warnings: source.warning ? [source.warning] : [],
    changes: [...remapper.changes, ...remapper.channelMoves()],
    lostNotes: remapper.lostNotes,
  };
}
