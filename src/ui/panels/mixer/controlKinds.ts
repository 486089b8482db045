import { LIMITS, type Range } from '../../../music/model/limits';
import type { DrumMix } from '../../../music/model/types';

export interface ControlKind {
  label: string;
  /** What it does, where the label may not say. */
  hint?: string;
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

export const PAN: ControlKind = { ...BIPOLAR, label: 'Pan', format: either('L', 'R', 'centre') };

const EQ_BAND = { ...BIPOLAR, range: LIMITS.eqDb, step: 0.5, format: (db: number) => `${signed(db)} dB` };

export type MixerPage = 'Levels' | 'Sound' | 'EQ' | 'Effects';

/** The knobs that each page puts above the pan and the fader, from the top. */
export const KNOBS: Record<MixerPage, [keyof DrumMix, ControlKind][]> = {
  Levels: [],
  Sound: [
    ['tuneSemitones', { ...BIPOLAR, label: 'Tune', range: LIMITS.tuneSemitones, step: 0.5, format: signed }],
    ['decay', { ...AMOUNT, label: 'Decay', usual: 1 }],
    ['tone', { ...BIPOLAR, label: 'Tone', step: 0.05, format: either('dark', 'bright', 'even') }],
    ['drive', { ...AMOUNT, label: 'Drive' }],
  ],
  EQ: [
    ['highDb', { ...EQ_BAND, label: 'High' }],
    ['midDb', { ...EQ_BAND, label: 'Mid' }],
    ['lowDb', { ...EQ_BAND, label: 'Low' }],
    ['filter', { ...BIPOLAR, label: 'Filter', format: either('low', 'high', 'off') }],
  ],
  Effects: [
    ['reverbSend', { ...AMOUNT, label: 'Reverb' }],
    ['delaySend', { ...AMOUNT, label: 'Delay' }],
    ['duck', { ...AMOUNT, label: 'Duck', hint: 'how far the kick turns it down' }],
  ],
};
