const GLIDE_SECONDS = 0.03;

interface Glidable {
  context: { currentTime: number };
  setValueAtTime(value: number, time: number): unknown;
  linearRampTo(value: number, seconds: number, startTime: number): unknown;
}

const targets = new WeakMap<Glidable, number>();

/** Sets a parameter at once the first time, and glides there afterwards so that a moving control never clicks. */
export function glide(parameter: Glidable, value: number, seconds = GLIDE_SECONDS): void {
  const target = targets.get(parameter);
  if (target === value) return;
  targets.set(parameter, value);
  const now = parameter.context.currentTime;
  // The audio thread is a block or two ahead of `currentTime`; a ramp begun in its past would open with a jump.
  if (target !== undefined) parameter.linearRampTo(value, seconds, now + GLIDE_SECONDS / 2);
  else parameter.setValueAtTime(value, now);
}
