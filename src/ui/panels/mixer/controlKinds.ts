import { LIMITS, type Range } from '../../../music/model/limits';
import type { DrumMix } from '../../../music/model/types';

export interface ControlKind {
  label: string;
  look: 'knob' | 'fader';
  range: Range;
  step: number;
  /** A double click returns here, and a knob's ring fills from here. */
  usual: number;
  /** Above 1, the top of the range gets more of the travel. */
  taper?: number;
  format(value: number): string;
}

const signed = (value: number): string => `${value > 0 ? '+' : ''}${value}`;
const asPercent = (share: number): string => `${Math.round(share * 100)}%`;
const either =
  (below: string, above: string, none: string) =>
  (value: number): string =>
    value === 0 ? none : `${value < 0 ? below : above} ${Math.round(Math.abs(value) * 100)}`;

const AMOUNT = { look: 'knob', range: LIMITS.amount, step: 0.01, usual: 0, format: asPercent } as const;
const BIPOLAR = { look: 'knob', range: LIMITS.bipolar, step: 0.02, usual: 0 } as const;

export const LEVEL: ControlKind = {
  label: 'Level',
  look: 'fader',
  range: LIMITS.levelDb,
  step: 0.5,
  usual: 0,
  taper: 2,
  format: (db) => (db <= LIMITS.levelDb.min ? 'off' : `${signed(db)} dB`),
};

export const COMPRESSOR: ControlKind = { ...AMOUNT, label: 'Compressor' };

/** From the top of a strip. */
export const KNOBS: [keyof DrumMix, ControlKind][] = [
  ['tuneSemitones', { ...BIPOLAR, label: 'Tune', range: LIMITS.tuneSemitones, step: 0.5, format: signed }],
  ['decay', { ...AMOUNT, label: 'Decay', usual: 1 }],
  ['filter', { ...BIPOLAR, label: 'Filter', format: either('low', 'high', 'off') }],
  ['reverbSend', { ...AMOUNT, label: 'Reverb' }],
  ['pan', { ...BIPOLAR, label: 'Pan', format: either('L', 'R', 'centre') }],
];
