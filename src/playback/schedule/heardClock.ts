/** The parts of an AudioContext that tell the time. Older browsers lack the optional ones. */
export interface AudioClock {
  currentTime: number;
  outputLatency?: number;
  getOutputTimestamp?(): { contextTime?: number; performanceTime?: number };
}

/** A moment of the audio clock, and when on the page's clock it leaves the speakers. */
export interface ClockReading {
  audioSeconds: number;
  pageMs: number;
}

/** A context that has only just started has played nothing yet, and says so with zeros. */
const STARTING_SECONDS = 0.5;
/** How far beyond the declared latency a reading may lie in the past. Wireless speakers are not always declared. */
const MOST_BEHIND_MS = 400;
const MOST_AHEAD_MS = 50;
/** Firefox reported 23 to 32 ms on PulseAudio. */
const USUAL_LINUX_LATENCY_MS = 30;

/**
 * Reads `getOutputTimestamp`, but believes it only when it fits `currentTime` and the page's clock. Otherwise those two
 * and the declared latency serve, with more jitter. Undefined while there is nothing to read.
 */
export function readHeardClock(context: AudioClock, nowMs: number): ClockReading | undefined {
  const { currentTime } = context;
  const latencyMs = (context.outputLatency || 0) * 1000;
  const { contextTime = 0, performanceTime = 0 } = context.getOutputTimestamp?.() ?? {};
  if (!(contextTime > 0 && performanceTime > 0) && currentTime < STARTING_SECONDS) return undefined;

  const audioBehindMs = (currentTime - contextTime) * 1000;
  const pageBehindMs = nowMs - performanceTime;
  // WebKitGTK's `performanceTime` runs at twice the speed.
  const isNear = [audioBehindMs, pageBehindMs].every(
    (behindMs) => behindMs > -MOST_AHEAD_MS && behindMs < latencyMs + MOST_BEHIND_MS,
  );
  // Safari 15.1 to 17 divides `contextTime` by the sample rate, which at first is still near.
  const isScaledDown = contextTime < currentTime / 1000;
  // Firefox takes the latency off both fields, so that it cancels.
  const hidesLatency =
    latencyMs > 0 && Math.abs(audioBehindMs - latencyMs) < 0.5 && pageBehindMs > latencyMs - 2.5;
  return isNear && !isScaledDown && !hidesLatency
    ? { audioSeconds: contextTime, pageMs: performanceTime }
    : { audioSeconds: currentTime, pageMs: nowMs + latencyMs };
}

/**
 * Firefox on Linux is never asked. For `outputLatency` and `getOutputTimestamp` it waits on PulseAudio while holding a
 * lock that the audio callback needs, and if a callback comes just then, the page is frozen for good.
 */
export function clockReaderFor(userAgent: string): typeof readHeardClock {
  if (!/X11.*Firefox\//.test(userAgent)) return readHeardClock;
  return ({ currentTime }, nowMs) => ({ audioSeconds: currentTime, pageMs: nowMs + USUAL_LINUX_LATENCY_MS });
}
