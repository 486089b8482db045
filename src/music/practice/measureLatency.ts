import { UserError } from '../model/UserError';

const FEWEST_TAPS = 8;
/** Half of a steady player's taps lie nearer than this to their middle one. */
const MOST_SCATTER_MS = 30;
/** People tap a little ahead of a click, and latency only delays, so a click's taps lie mostly after it. */
const EARLIEST_MS = 150;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/** How late taps arrive after the clicks that they were played to, in whole milliseconds. Both lists are in order. */
export function measureLatency(clicksMs: number[], tapsMs: number[]): number {
  const gapMs = (clicksMs[1] ?? Infinity) - (clicksMs[0] ?? 0);
  const offsMs = clicksMs.flatMap((clickMs) => {
    const tapMs = tapsMs.find((ms) => ms >= clickMs - EARLIEST_MS && ms < clickMs + gapMs - EARLIEST_MS);
    return tapMs === undefined ? [] : tapMs - clickMs;
  });
  if (offsMs.length < FEWEST_TAPS)
    throw new UserError(
      `Only ${offsMs.length} of ${clicksMs.length} clicks got a tap, and ${FEWEST_TAPS} must.`,
    );
  const latencyMs = median(offsMs);
  if (median(offsMs.map((ms) => Math.abs(ms - latencyMs))) > MOST_SCATTER_MS)
    throw new UserError('The taps were too uneven to measure.');
  return Math.round(latencyMs) + 0;
}
