import { LIMITS } from '../../music/model/limits';
import { counted } from '../words';
import { ChoiceNeeded } from './ChoiceNeeded';
import { ChannelChoiceNeeded } from './midi/ChannelChoiceNeeded';
import { findHeader } from './midi/chunks';
import { DIFFICULTY, QUANTISE } from './options';
import type { Choices, Importer, SourcePart } from './types';

export interface MidiReadOptions {
  /** MIDI channels to take, from 1. */
  channels?: number[];
  /** MIDI tracks to take, from 1. */
  tracks?: number[];
  /** Exactly these channels of these tracks, in place of the two lists above. */
  parts?: Pick<SourcePart, 'track' | 'channel'>[];
}

function partChoices(parts: SourcePart[] = []): Choices {
  return {
    parts: parts.map(({ channel, track, trackName, noteCount, taken }) => ({
      value: { track, channel },
      label: `Channel ${channel}, ${trackName ? `“${trackName}”` : `track ${track}`}: ${counted(noteCount, 'note')}`,
      taken,
    })),
  };
}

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
        help: 'MIDI channels that hold the drums, such as 1 or 1,2 (default: 10)',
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
    DIFFICULTY,
    QUANTISE,
    {
      key: 'parts',
      control: { kind: 'many', label: 'Channels and tracks' },
      hint: 'Choose the drums with --channel N.',
    },
  ],
  recognise: ({ bytes }) => Number(findHeader(bytes) >= 0),
  async read({ bytes }, options) {
    const { readMidi } = await import('./midi/readMidi');
    try {
      const { parts, ...reading } = readMidi(bytes, options);
      return { ...reading, choices: { ...partChoices(parts), ...reading.choices } };
    } catch (error) {
      if (!(error instanceof ChannelChoiceNeeded)) throw error;
      throw new ChoiceNeeded(error.message, { choices: partChoices(error.parts) });
    }
  },
};
