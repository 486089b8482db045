/** A note this late still goes out; a later one is dropped. */
const LATE_MS = 15;
/** Nobody edits a hidden tab, and the browser may freeze it for most of a second. */
const UNATTENDED_AHEAD_MS = 1000;
/** Two turns of the pulse. */
const SHORTEST_AHEAD_MS = 40;
const STALL_MARGIN_MS = 20;
const STALL_MEMORY_MS = 10_000;
/** The work that a click or a key sets off is usually done by then. */
const BRACE_MS = 250;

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
  private stalls: { lengthMs: number; atMs: number }[] = [];
  private pulseMs: number | undefined;
  private bracedUntilMs = -Infinity;

  constructor(private readonly timersSlip: boolean) {}

  /** Call it on every pulse. */
  notePulse(nowMs: number): void {
    const lengthMs = nowMs - (this.pulseMs ?? nowMs);
    this.pulseMs = nowMs;
    this.stalls = this.stalls.filter(
      (stall) => stall.lengthMs > lengthMs && stall.atMs > nowMs - STALL_MEMORY_MS,
    );
    this.stalls.push({ lengthMs, atMs: nowMs });
  }

  /** The user has done something, so a stall may follow. */
  brace(nowMs: number): void {
    this.bracedUntilMs = nowMs + BRACE_MS;
  }

  windowAt(nowMs: number, chosenMs: number, unattended: boolean): SendWindow {
    const mostMs = unattended ? Math.max(chosenMs, UNATTENDED_AHEAD_MS) : chosenMs;
    if (!this.timersSlip) return { aheadMs: mostMs, lateMs: LATE_MS };
    const neededMs = Math.max(SHORTEST_AHEAD_MS, (this.stalls[0]?.lengthMs ?? 0) + STALL_MARGIN_MS);
    const aheadMs = Math.min(mostMs, nowMs < this.bracedUntilMs ? Math.max(chosenMs, neededMs) : neededMs);
    // What the chosen lead would have saved from an unforeseen stall is played late, not lost.
    return { aheadMs, lateMs: LATE_MS + Math.max(0, chosenMs - SHORTEST_AHEAD_MS) };
  }
}
