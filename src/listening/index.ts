// From a recording's samples to its onsets, beats, bars, loudness and parts. All of it is pure.
export { bandOfRecording } from './bandOfRecording';
export {
  countBars,
  findBars,
  guideWithPin,
  SAME_LINE_SECONDS,
  hasSteadyBeat,
  type BarGuide,
} from './findBars';
export { listen, type Heard, type Onset } from './listen';
export { doubtfulBars, suggestParts } from './parts';
export { FRAME_RATE } from './spectra';
export { describeBarsFound, formatSeconds, withFoundBars } from './songOf';
