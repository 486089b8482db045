import { VELOCITY } from '../../music/model/create';
import { PPQ } from '../../music/time/meter';
import { arrange } from '../arrange/arrange';
import type { Performance } from '../arrange/performance';
import type { Reading, ReadOptions } from '../importers/types';
import type { Scanner } from './Scanner';

/** Collects the notes of a notation in which each follows the last. */
export class Sequence {
  tick = 0;
  readonly performance: Performance;

  constructor(
    private readonly scanner: Scanner,
    options: ReadOptions,
  ) {
    this.performance = {
      name: options.name ?? 'Untitled',
      notes: [],
      tempos: [],
      meters: [],
      markers: [],
      endTick: 0,
    };
  }

  /** Plays `notes` together, or rests if there are none. */
  add(notes: number[], quarters: number, velocity: number = VELOCITY.normal): void {
    this.scanner.allowNotes(this.performance.notes.length + notes.length);
    for (const note of notes) this.performance.notes.push({ tick: this.tick, note, velocity });
    this.tick += quarters * PPQ;
    this.performance.endTick = Math.max(this.tick, this.performance.endTick ?? 0);
  }

  finish(assumptions: string[] = []): Reading {
    const { notes, tempos, meters } = this.performance;
    if (notes.length === 0) this.scanner.expected('at least one note');
    const reading = arrange(this.performance);
    const assumed = [...(tempos.length === 0 ? ['120 BPM'] : []), ...(meters.length === 0 ? ['4/4'] : [])];
    reading.summary.push(
      ...assumptions,
      ...(assumed.length > 0 ? [`Assumed: ${assumed.join(' and ')}.`] : []),
    );
    return reading;
  }
}

/** The share of its plain length that a note with so many dots lasts. */
export function dotted(dots: number): number {
  return 2 - 0.5 ** dots;
}

export const SEMITONES: Record<string, number> = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };
