import { DRUM_CHANNEL } from '../model/generalMidi';
import type { ControlLane, Drum, MidiKey, Project } from '../model/types';
import { PEDAL_CONTROLLER } from '../notes/controlPoints';
import { articulationById, instrumentOf } from './articulations';
import { articulationOf, CHOKE_PRESSURE, drumsChokedBy, PEDAL_SHUT } from './drumArticulation';
import type { DrumMap } from './DrumMap';
import { placeDrums, type Placer } from './placeDrums';

/** A Roland pedal pressed hard stays below this. */
export const MOST_ROLAND_PEDAL = 110;

/** What a device is sent for a control. */
export type ControlMessage =
  | { kind: 'controller'; channel: number; controller: number; value: number }
  | { kind: 'pressure'; channel: number; note: number; value: number }
  /** A short note on the key that stops a cymbal. */
  | { kind: 'choke'; channel: number; note: number };

export interface ControlValue {
  controller: ControlLane['controller'];
  value: number;
  /** Undefined: the whole kit. */
  drum: Drum | undefined;
}

export interface RouteOptions {
  /** One channel for everything, unless the map gives each drum its own. */
  channel?: number;
  /** Which drums go this way. Absent: all. */
  carries?: (drum: Drum) => boolean;
  /** What the pedal reads when shut, at its source. Absent: judged by the project's pedal lanes. */
  pedalClosed?: number;
}

/** The way to one destination. */
export interface Route {
  map: DrumMap;
  /** For `notesBetween`. Undefined where the drum does not go this way, or the map has nothing for it. */
  keyOf: Placer;
  /** For a choke that has no key here: the keys to put pressure on instead. Otherwise none. */
  grabbedKeys(drum: Drum): MidiKey[];
  /** What stands for a control here, which may be nothing: a map without a pedal is sent no pedal. */
  messagesFor(control: ControlValue): ControlMessage[];
}

export function hasChannelPerDrum(map: DrumMap): boolean {
  return map.id === 'channels' || ('channelPerTrack' in map && map.channelPerTrack === true);
}

/** Whether the hat pedal is sent. Where it is not, hats go out on open and closed keys. */
export function takesPedal(map: DrumMap): boolean {
  return 'keys' in map ? map.pedalClosed !== undefined : map.id !== 'gm';
}

function pedalClosedIn({ patterns }: Pick<Project, 'patterns'>): number {
  const passesRoland = patterns.some(({ controls = [] }) =>
    controls.some(
      ({ controller, points }) =>
        controller === PEDAL_CONTROLLER && points.some(({ value }) => value > MOST_ROLAND_PEDAL),
    ),
  );
  return passesRoland ? 127 : PEDAL_SHUT;
}

function distinct<Item>(items: Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

export function routeOut(
  map: DrumMap,
  project: Pick<Project, 'drums' | 'patterns'>,
  { channel, carries = () => true, pedalClosed }: RouteOptions = {},
): Route {
  const place = placeDrums(map, project.drums);
  const oneChannel = hasChannelPerDrum(map) ? undefined : channel;
  const placeOf: Placer = (drum, pedal) => {
    const found = place(drum, pedal);
    if (!drum.pitched) return found && { ...found, channel: oneChannel ?? found.channel };
    // A pitched drum keeps its own notes and channel, unless the map deals out the channels.
    const channel = (hasChannelPerDrum(map) && found?.channel) || drum.channel;
    return { note: drum.pitched.root, channel, playedAs: articulationOf(drum) };
  };
  const known = new WeakMap<Drum, Map<number | undefined, ReturnType<Placer>>>();
  const keyOf: Placer = (drum, pedal) => {
    let places = known.get(drum);
    if (!places) known.set(drum, (places = new Map()));
    if (!places.has(pedal)) {
      places.set(pedal, carries(drum) ? placeOf(drum, pedal) : undefined);
    }
    return places.get(pedal);
  };

  const channelsOf = (drums: Drum[]): number[] => {
    const places = drums.flatMap((drum) => keyOf(drum) ?? []);
    const byTrack = 'controllersPerTrack' in map && map.controllersPerTrack;
    return [...new Set(places.map((found) => (byTrack && found.playedAs.track) || found.channel))];
  };
  const kitChannels = (controller: number): number[] => {
    const kit = project.drums.filter(({ pitched }) => !pitched);
    const hats = kit.filter((drum) => articulationOf(drum).family === 'hat');
    if (kit.length === 0) return [oneChannel ?? DRUM_CHANNEL];
    return channelsOf(controller === PEDAL_CONTROLLER && hats.length > 0 ? hats : kit);
  };
  const onPedalScale = (value: number): number => {
    if (!('pedalClosed' in map) || map.pedalClosed === undefined) return value;
    pedalClosed ??= pedalClosedIn(project);
    return Math.min(127, Math.round((value * map.pedalClosed) / pedalClosed));
  };

  const pressureMessages = (drum: Drum, value: number): ControlMessage[] => {
    const key = keyOf(drum);
    if (!key) return [];
    const choke = articulationById(`${instrumentOf(articulationOf(drum))}.choke`);
    const hasChokeKeys = map.kind === 'plugin' || map.kind === 'own';
    const chokeKey =
      choke && hasChokeKeys ? keyOf({ ...drum, articulation: choke.id, note: choke.gmKey }) : undefined;
    if (!chokeKey) return [{ kind: 'pressure', channel: key.channel, note: key.note, value }];
    return value > CHOKE_PRESSURE ? [{ kind: 'choke', channel: chokeKey.channel, note: chokeKey.note }] : [];
  };

  return {
    map,
    keyOf,
    grabbedKeys(drum) {
      if (map.kind === 'plugin' || map.kind === 'machine') return [];
      if (!articulationOf(drum).chokes || !carries(drum) || keyOf(drum)) return [];
      const keys = drumsChokedBy(drum, project.drums).flatMap((cymbal) => keyOf(cymbal) ?? []);
      return distinct(keys.map((key) => ({ note: key.note, channel: key.channel })));
    },
    messagesFor({ controller, value, drum }) {
      if (controller === 'pressure') return drum ? pressureMessages(drum, value) : [];
      const isPedal = controller === PEDAL_CONTROLLER;
      if (isPedal && !takesPedal(map)) return [];
      const sent = isPedal ? onPedalScale(value) : value;
      const channels = drum ? channelsOf([drum]) : kitChannels(controller);
      return channels.map((on) => ({ kind: 'controller', channel: on, controller, value: sent }));
    },
  };
}
