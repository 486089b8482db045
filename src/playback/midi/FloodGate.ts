/** Far more than four limbs can play. */
const NOTES_PER_SECOND = 100;
const BURST_SECONDS = 0.4;

/** Lets messages in at a human rate, so that a flood or a feedback loop cannot swamp the page. */
export class FloodGate {
  private readonly burst: number;
  private allowance: number;
  private lastMs = 0;

  constructor(private readonly perSecond = NOTES_PER_SECOND) {
    this.allowance = this.burst = perSecond * BURST_SECONDS;
  }

  admits(nowMs: number): boolean {
    this.allowance = Math.min(this.burst, this.allowance + ((nowMs - this.lastMs) * this.perSecond) / 1000);
    this.lastMs = nowMs;
    // Refused messages count too, so the gate stays shut for as long as the flood lasts.
    this.allowance = Math.max(-this.burst / 4, this.allowance - 1);
    return this.allowance >= 0;
  }
}
