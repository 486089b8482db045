/** A note this late still goes out; a later one is dropped. */
const LATE_MS = 15;
/** Nobody edits a hidden tab, and the browser may freeze it for most of a second. */
const UNATTENDED_AHEAD_MS = 1000;
/** A turn of the pulse, and most of another. */
const SHORTEST_AHEAD_MS = 36;
/** Whoever asks for more than this has a busy computer, and gets it at once. */
const MOST_ADAPTED_MS = 150;
/** The next stall may be a little longer than the last. */
const STALL_MARGIN = 1.3;
/** Stalls this long are freezes, and no ordinary frame. */
const FREEZE_MS = 90;
const STALL_MEMORY_MS = 5000;

/** The stretch of the page's clock, about now, for which messages are handed to the browser. */
export interface SendWindow {
  aheadMs: number;
  lateMs: number;
}

/**
 * Decides how far ahead to send. Firefox gives each message a timer, and lets a timer wait up to an eighth of its delay so as
 * to fire with a later one: 150 ms ahead, a note can arrive 18 ms late. There, messages go out only as early as the page's
 * recent stalls call for.
 */
export class SendAhead {
  /** Longest first. */
  private stalls: { lengthMs: number; atMs: number }[] = [];
  private pulseMs: number | undefined;

  constructor(private readonly timersSlip: boolean) {}

  /** Call it on every pulse. Stalls while stopped, as from opening a file, say little of what playback will meet. */
  notePulse(nowMs: number, playing: boolean): void {
    const lengthMs = nowMs - (this.pulseMs ?? nowMs);
    this.pulseMs = playing ? nowMs : undefined;
    this.stalls = [...this.stalls, { lengthMs, atMs: nowMs }]
      .filter((stall) => stall.lengthMs > SHORTEST_AHEAD_MS && stall.atMs > nowMs - STALL_MEMORY_MS)
      .sort((a, b) => b.lengthMs - a.lengthMs);
  }

  /** Messages are going far ahead to outlast freezes. In Firefox each frame that the page then draws can make one late. */
  isStrained(chosenMs: number): boolean {
    return this.timersSlip && chosenMs <= MOST_ADAPTED_MS && (this.stalls[1]?.lengthMs ?? 0) >= FREEZE_MS;
  }

  window(chosenMs: number, unattended: boolean): SendWindow {
    const mostMs = unattended ? Math.max(chosenMs, UNATTENDED_AHEAD_MS) : chosenMs;
    if (!this.timersSlip || chosenMs > MOST_ADAPTED_MS) return { aheadMs: mostMs, lateMs: LATE_MS };
    // One stall is an accident. A second shows what to expect.
    const expected = this.stalls[1];
    return {
      aheadMs: Math.min(mostMs, expected ? expected.lengthMs * STALL_MARGIN : SHORTEST_AHEAD_MS),
      // What the chosen lead would have saved from an unforeseen stall is played late, not lost.
      lateMs: LATE_MS + Math.max(0, chosenMs - SHORTEST_AHEAD_MS),
    };
  }
}
