import type { MidiKey } from '../model/types';

/** Maps that work by a rule, and need no table. */
export const PLAIN_MAPS = {
  none: 'Each drum’s own note',
  gm: 'General MIDI',
  pads: 'Chromatic pads from C1',
  channels: 'A channel for each drum',
} as const;

export interface PlainMap {
  kind: 'plain';
  id: keyof typeof PLAIN_MAPS;
  name: string;
}

/** A plug-in's or a device's keys. */
export interface TableMap {
  kind: 'plugin' | 'kit' | 'machine';
  id: string;
  name: string;
  /** How far its facts were checked. None was tried on the real thing. */
  checked: string;
  sources: string[];
  remark?: string;
  /** By articulation. All of its keys are read, and the first is sent. With none, drums keep their own keys. */
  keys: Partial<Record<string, number[]>>;
  /** Absent: each drum's own. */
  channel?: number;
  /** Track N listens on channel N. */
  channelPerTrack?: boolean;
  /** Track N's controllers go on channel N, though its notes need not. */
  controllersPerTrack?: boolean;
  /** What its hat pedal reads when shut. Absent: it has no pedal. */
  pedalClosed?: number;
  /** Names by number. */
  controllers?: Partial<Record<string, string>>;
}

export interface OwnMapEntry {
  articulation?: string;
  /** A drum's own note. Alone, it says which drum is meant; beside an articulation, it tells two such drums apart. */
  from?: number;
  to: MidiKey;
}

/** A map of the user's, as it is stored. */
export interface NoteMap {
  name: string;
  entries: OwnMapEntry[];
  /** It lists all that the instrument has, so other drums fall back or are dropped. Absent: they keep their own keys. */
  complete?: boolean;
  /** Names by number. */
  controllers?: Record<string, string>;
}

export interface OwnMap extends NoteMap {
  kind: 'own';
  id: string;
}

/** Pairs articulations with keys, for notes going either way. It is plain data, so a worker can be handed one. */
export type DrumMap = PlainMap | TableMap | OwnMap;

export function plainMap(id: PlainMap['id']): PlainMap {
  return { kind: 'plain', id, name: PLAIN_MAPS[id] };
}

export const OWN_KEYS = plainMap('none');

export function ownMap(map: NoteMap): OwnMap {
  return { ...map, kind: 'own', id: `own:${map.name}` };
}
