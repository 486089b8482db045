/** Far more than four limbs can play. */
const NOTES_PER_SECOND = 100;
const BURST_NOTES = 40;

/** Lets notes in at a human rate, so that a flood or a feedback loop cannot swamp the page. */
export class FloodGate {
  private allowance = BURST_NOTES;
  private lastMs = 0;

  admits(nowMs: number): boolean {
    this.allowance = Math.min(
      BURST_NOTES,
      this.allowance + ((nowMs - this.lastMs) * NOTES_PER_SECOND) / 1000,
    );
    this.lastMs = nowMs;
    // Refused notes count too, so the gate stays shut for as long as the flood lasts.
    this.allowance = Math.max(-BURST_NOTES / 4, this.allowance - 1);
    return this.allowance >= 0;
  }
}
