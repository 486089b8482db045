const GLIDE_SECONDS = 0.03;

interface Ramp {
  from: number;
  to: number;
  startSeconds: number;
  endSeconds: number;
}

const ramps = new WeakMap<AudioParam, Ramp>();

/** Sets a parameter at once the first time, and glides there afterwards so that a moving control never clicks. */
export function glide(
  context: BaseAudioContext,
  parameter: AudioParam,
  to: number,
  seconds = GLIDE_SECONDS,
): void {
  const last = ramps.get(parameter);
  if (last?.to === to) return;
  if (!last) {
    parameter.value = to;
    ramps.set(parameter, { from: to, to, startSeconds: -1, endSeconds: 0 });
    return;
  }
  // The audio thread is a block or two ahead of `currentTime`; a ramp begun in its past would open with a jump.
  const startSeconds = context.currentTime + GLIDE_SECONDS / 2;
  const done = Math.min(1, (startSeconds - last.startSeconds) / (last.endSeconds - last.startSeconds));
  const from = last.from + (last.to - last.from) * done;
  // Firefox has no `cancelAndHoldAtTime`, so a ramp under way is laid again up to where it has got.
  parameter.cancelScheduledValues(startSeconds);
  if (done > 0 && done < 1) parameter.linearRampToValueAtTime(from, startSeconds);
  else parameter.setValueAtTime(from, startSeconds);
  parameter.linearRampToValueAtTime(to, startSeconds + seconds);
  ramps.set(parameter, { from, to, startSeconds, endSeconds: startSeconds + seconds });
}
