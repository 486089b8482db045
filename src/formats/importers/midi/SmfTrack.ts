import type { ControlLane, Meter } from '../../../music/model/types';

/** Times are in the file's own ticks, and channels count from 1. */
export interface SmfNote {
  tick: number;
  /** Absent when the file never ends the note, which is common for drums. */
  endTick?: number;
  channel: number;
  note: number;
  velocity: number;
}

export interface SmfControl {
  tick: number;
  channel: number;
  controller: ControlLane['controller'];
  /** The key that pressure is on. */
  note?: number;
  value: number;
}

/** A channel message that a project cannot hold. A bend at rest and pressure of 0 are not listed. */
export interface SmfOther {
  tick: number;
  channel: number;
  kind: 'program' | 'bend' | 'channelPressure';
  value: number;
}

export interface SmfTrack {
  name: string;
  notes: SmfNote[];
  controls: SmfControl[];
  others: SmfOther[];
  /** Without their opening 0xF0. */
  sysEx: { tick: number; data: Uint8Array }[];
  tempos: { tick: number; microseconds: number }[];
  meters: { tick: number; meter: Meter }[];
  markers: { tick: number; name: string }[];
  texts: { tick: number; text: string }[];
  endTick: number;
}

export function emptyTrack(): SmfTrack {
  return {
    name: '',
    notes: [],
    controls: [],
    others: [],
    sysEx: [],
    tempos: [],
    meters: [],
    markers: [],
    texts: [],
    endTick: 0,
  };
}
