import { LEVEL_TICKS, type Band } from '../music/drummer/band';
import type { Ticks } from '../music/model/types';
import { PPQ } from '../music/time/meter';
import type { TempoMap } from '../music/time/TempoMap';
import { COLOUR_COUNT, COLOUR_FRAMES, type Heard } from './listen';
import { FRAME_RATE } from './spectra';

/** A recording as the drummer follows it, in the ticks of a song whose 0:00 is the recording's. */
export function bandOfRecording({ seconds, onsets, loudnessDb, colours }: Heard, tempos: TempoMap): Band {
  const framesEvery = (ticks: Ticks): number[] =>
    Array.from({ length: Math.floor(tempos.tickAt(seconds) / ticks) }, (_, at) =>
      Math.min(loudnessDb.length - 1, Math.floor(tempos.secondsAt((at + 0.5) * ticks) * FRAME_RATE)),
    );
  const colourAt = (frame: number): number[] => {
    const first = Math.floor(frame / COLOUR_FRAMES) * COLOUR_COUNT;
    return [...colours.subarray(first, first + COLOUR_COUNT)];
  };
  return {
    onsets: onsets.map((onset) => ({
      tick: tempos.tickAt(onset.seconds),
      strength: onset.strength,

      // Every strum has some low end, and the bass stands out only by having more.
      bass: onset.low ** 2,
    })),
    levels: Float32Array.from(
      framesEvery(LEVEL_TICKS),
      (frame) => 10 ** ((loudnessDb[frame] ?? -Infinity) / 20),
    ),
    isRecorded: true,
    bassLevels: new Float32Array(),
    colours: framesEvery(PPQ).map(colourAt),
  };
}
