// What the piano roll draws, and the edits that its pointer and keys make.
import { patched, type Edit, type Row, type RowRef } from '../../music/edit/change';
import { updateHits } from '../../music/edit/hits';
import { clamp, LIMITS } from '../../music/model/limits';
import type { Hit, Pitched, Ticks } from '../../music/model/types';
import { heldTicks } from '../../music/notes/pitchedLines';
import { ALL_NOTES, isInScale } from '../../music/pitch/scales';
import { exactStepTicks, stepCount } from '../../music/time/steps';

export interface RollNote {
  hit: Hit;
  pitch: number;
  startTick: Ticks;
  /** As long as it sounds, and no further than the end of its row. */
  endTick: Ticks;
  /** The pitch that it glides from. */
  glidesFrom: number | undefined;
}

export function rollNotesOf({ pattern, lane, alternate, hits }: Row, { root }: Pitched): RollNote[] {
  const stepTicks = exactStepTicks(lane.stepSize);
  const steps = stepCount(pattern, lane, alternate);
  const heard = hits.filter(({ step }) => step < steps);
  return heard.map((hit, index) => {
    let after = index + 1;
    while (heard[after]?.step === hit.step) after++;
    const next = heard[after];
    const startTick = hit.step * stepTicks;
    const gapTicks = ((next?.step ?? steps) - hit.step) * stepTicks;
    return {
      hit,
      pitch: hit.pitch ?? root,
      startTick,
      endTick: startTick + heldTicks(hit, gapTicks, next?.glide === true),
      glidesFrom: hit.glide ? (heard.at(index - 1)?.pitch ?? root) : undefined,
    };
  });
}

/** The rows, from the lowest: the notes of the scale, and any others that are played. */
export function keysOf(notes: RollNote[], pitched: Pitched): number[] {
  const played = new Set(notes.map(({ pitch }) => pitch));
  return ALL_NOTES.filter((note) => played.has(note) || isInScale(note, pitched));
}

export function lengthOfSteps(steps: number, stepTicks: number): Ticks {
  return clamp(Math.round(Math.max(1, steps) * stepTicks), LIMITS.noteTicks);
}

/** A note that is moved onto another's step replaces it. */
export function changeNote(ref: RowRef, hit: Hit, patch: Partial<Hit>): Edit {
  const changed = patched(hit, patch);
  const isReplaced = (other: Hit): boolean => changed.step !== hit.step && other.step === changed.step;
  return updateHits(ref, ({ hits }) =>
    hits.flatMap((other) => (other === hit ? changed : isReplaced(other) ? [] : other)),
  );
}
