import { LIMITS } from '../../music/model/limits';
import { findHeader } from './midi/chunks';
import { DIFFICULTY, QUANTISE } from './options';
import type { Importer } from './types';

export const midiImporter: Importer = {
  id: 'midi',
  label: 'MIDI',
  extensions: ['.mid', '.midi', '.kar', '.rmi', '.rmid', '.smf'],
  options: [
    {
      key: 'channels',
      flag: {
        name: '--channel',
        kind: 'numbers',
        argument: 'n',
        range: LIMITS.channel,
        help: 'MIDI channels that hold the drums, such as 1 or 1,2 (default: 10, or where the file shows)',
      },
    },
    {
      key: 'tracks',
      flag: {
        name: '--track',
        kind: 'numbers',
        argument: 'n',
        range: { min: 1, max: 65_535 },
        help: 'MIDI tracks to take, counted from 1',
      },
    },
    {
      key: 'sourceMap',
      flag: {
        name: '--from-map',
        kind: 'word',
        argument: 'map',
        help: 'the map that a MIDI file’s keys follow: an id from `stickwork maps`, or a map file (default: guessed)',
      },
      control: { kind: 'one', label: 'Made for' },
    },
    {
      key: 'salvage',
      flag: { name: '--salvage', kind: 'switch', help: 'open what is readable of a damaged MIDI file' },
    },
    {
      key: 'removeOffset',
      flag: {
        name: '--remove-offset',
        kind: 'switch',
        help: 'move notes that are all early or late by the same amount',
      },
    },
    DIFFICULTY,
    QUANTISE,
    {
      key: 'parts',
      control: { kind: 'many', label: 'Channels and tracks' },
      hint: 'Choose the drums with --channel N.',
    },
  ],
  recognise: ({ bytes }) => Number(findHeader(bytes) >= 0),
  read: async ({ bytes }, options) => (await import('./midi/readMidi')).readMidi(bytes, options),
};
