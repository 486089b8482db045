import { MAX_BACKING_SECONDS } from '../../music/model/backing';
import { AUDIO_EXTENSIONS, audioFormatOf } from './audio/audioFormat';
import type { Importer } from './types';

export const GUIDE_BPM = { min: 30, max: 400, fractional: true };

/** The bars of a recording. The page opens one into the project in hand, and does not come this way. */
export const audioImporter: Importer = {
  id: 'recording',
  label: 'a recording',
  extensions: AUDIO_EXTENSIONS,
  options: [
    {
      key: 'bpm',
      flag: {
        name: '--bpm',
        kind: 'number',
        argument: 'n',
        range: GUIDE_BPM,
        help: 'a recording’s tempo, roughly or exactly (default: found)',
      },
    },
    {
      key: 'firstBarSeconds',
      flag: {
        name: '--first-bar',
        kind: 'number',
        argument: 'seconds',
        range: { min: 0, max: MAX_BACKING_SECONDS, fractional: true },
        help: 'where a recording’s bar 1 starts (default: found)',
      },
    },
    {
      key: 'beatsPerBar',
      flag: {
        name: '--beats',
        kind: 'number',
        argument: 'n',
        range: { min: 2, max: 16 },
        help: 'beats in each bar of a recording (default: 3 or 4, as found)',
      },
    },
  ],
  recognise: ({ bytes }) => Number(audioFormatOf(bytes) !== undefined),
  async read({ bytes }, options) {
    const { heard, ...reading } = await (await import('./audio/readRecording')).readRecording(bytes, options);
    return reading;
  },
};
