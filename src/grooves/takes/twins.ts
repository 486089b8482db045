// Near twins are pieces that a drummer would write down almost alike, however differently they were played.
import type { Meter } from '../../music/model/types';
import { barTicks, formatMeter, PPQ } from '../../music/time/meter';

export const SLOTS_PER_QUARTER = 12;

/** What a stroke counts for in a phrase. Ghost notes and the hat pedal differ on every pass, so they tell nothing apart. */
const WEIGHTS = {
  kick: 2,
  snare: 2,
  tom: 1,
  floorTom: 1,
  percussion: 1,
  hat: 1,
  openHat: 1,
  ride: 1,
  crash: 1,
  ghost: 0,
  pedal: 0,
};
const ROLES = Object.keys(WEIGHTS);
/** Twins have this share of their strokes in common, or more. */
const TWIN_SHARE = 0.6;
const LONGEST_BARS = 4;

export type Role = keyof typeof WEIGHTS;

/** A quantised stroke. `slot` counts from its bar line. */
export interface Mark {
  role: Role;
  slot: number;
}

export interface Fingerprint {
  /** Only pieces of one kind can be twins. */
  kind: string;
  /** A number for each drum and place, and two where it counts double. */
  cells: number[];
}

/** A short phrase is repeated to four bars, so that it can be the twin of a long one. */
export function fingerprintOf(bars: Mark[][], meter: Meter, isFill: boolean): Fingerprint {
  const barSlots = Math.ceil((barTicks(meter) * SLOTS_PER_QUARTER) / PPQ);
  const cells = new Set<number>();
  for (let bar = 0; bar < (isFill ? bars.length : LONGEST_BARS); bar++)
    for (const { role, slot } of bars[bar % bars.length] ?? []) {
      const weight = isFill ? Number(role !== 'pedal') : WEIGHTS[role];
      const place = (bar * barSlots + Math.max(0, slot)) * ROLES.length + ROLES.indexOf(role);
      for (let copy = 0; copy < weight; copy++) cells.add(2 * place + copy);
    }
  return { kind: `${formatMeter(meter)} ${isFill && bars.length}`, cells: [...cells] };
}

function shareEnough(shared: number, one: Fingerprint, other: Fingerprint): boolean {
  return shared >= TWIN_SHARE * (one.cells.length + other.cells.length - shared) && one.kind === other.kind;
}

export function areTwins(one: Fingerprint, other: Fingerprint): boolean {
  const cells = new Set(one.cells);
  return shareEnough(other.cells.filter((cell) => cells.has(cell)).length, one, other);
}

/** A set of pieces with no twins in it. It is indexed by cell, since thousands are each compared with thousands. */
export class DistinctPieces {
  private readonly kept: Fingerprint[] = [];
  private readonly holders = new Map<number, number[]>();

  /** False if it has a twin here, and then it is not added. */
  add(piece: Fingerprint): boolean {
    const shared = new Uint16Array(this.kept.length);
    for (const cell of piece.cells)
      for (const index of this.holders.get(cell) ?? []) shared[index] = (shared[index] ?? 0) + 1;
    if (this.kept.some((other, index) => shareEnough(shared[index] ?? 0, piece, other))) return false;
    for (const cell of piece.cells)
      if (!this.holders.get(cell)?.push(this.kept.length)) this.holders.set(cell, [this.kept.length]);
    this.kept.push(piece);
    return true;
  }
}
