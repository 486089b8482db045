import { longestMs, lostMs } from './witness';

export const MOST_REPEATS = 3;
/** MIDI is sent 150 ms ahead, and what a longer freeze has made late is dropped. */
export const FREEZE_MS = 140;
/** An audio thread that is held up for less than this still fills its buffer in time. */
const AUDIBLE_STALL_MS = 5;

/**
 * Why a failed test may be repeated, or undefined if it may not. The page reports its `freezes`, and the `slips` of
 * its timing with their `sizeMs`, each between `fromMs` and `toMs`. `cores` is what the witness saw from outside.
 * The page's word is never enough: the machine must have stalled at the same time and for a like length, and one
 * freeze that it cannot account for forbids a repeat.
 */
export function excuseFor({ freezes, slips }, cores) {
  const excuses = [];
  for (const { fromMs, toMs } of freezes) {
    const machinesMs = lostMs(cores, fromMs, toMs);
    if (toMs - fromMs - machinesMs >= FREEZE_MS) return undefined;
    excuses.push(`the machine took ${machinesMs.toFixed(0)} ms of a ${(toMs - fromMs).toFixed(0)} ms freeze`);
  }
  for (const { fromMs, toMs, sizeMs } of slips) {
    const stallMs = longestMs(cores, fromMs, toMs);
    if (stallMs >= Math.max(AUDIBLE_STALL_MS, sizeMs / 2))
      excuses.push(
        `the machine stalled for ${stallMs.toFixed(0)} ms as the timing slipped by ${sizeMs.toFixed(0)}`,
      );
  }
  return excuses[0];
}

/** Runs `attempt` until it passes, or fails with no excuse. It is handed a list to add its upsets to. */
export async function repeatIfStalled(title, witness, attempt) {
  for (let repeats = 0; ; repeats++) {
    const upsets = { freezes: [], slips: [] };
    try {
      return await attempt(upsets);
    } catch (error) {
      const excuse = excuseFor(upsets, witness.cores);
      if (!excuse) {
        for (const { fromMs, toMs } of upsets.freezes) {
          const [pageMs, machinesMs] = [toMs - fromMs, lostMs(witness.cores, fromMs, toMs)].map(Math.round);
          console.log(
            `Not repeating “${title}”: the page froze for ${pageMs} ms, the machine for ${machinesMs}.`,
          );
        }
        throw error;
      }
      if (repeats === MOST_REPEATS) {
        console.log(`No repeat is left for “${title}”, though ${excuse}.`);
        throw error;
      }
      console.log(`Repeat ${repeats + 1} of ${MOST_REPEATS}, on a fresh page, of “${title}”: ${excuse}.`);
    }
  }
}
