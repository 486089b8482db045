import { glide } from './glide';
import { BiquadFilter, Gain, type Context } from './tone';

const LOW_PASS_HZ = { open: 20_000, closed: 150 };
const HIGH_PASS_HZ = { open: 10, closed: 6000 };
/** Web Audio takes this Q in decibels; -3 gives a flat passband. */
const FLAT_Q = -3;

function cutoffHz({ open, closed }: typeof LOW_PASS_HZ, amount: number): number {
  return open * (closed / open) ** Math.max(0, amount);
}

/** One control for a low-pass and a high-pass. They are the dearest nodes of a strip, so they are built on first use. */
export class SweepFilter {
  readonly input: Gain;
  private readonly bypass: Gain;
  private path: { lowPass: BiquadFilter; highPass: BiquadFilter; gain: Gain } | undefined;
  private sounded = false;

  constructor(
    private readonly context: Context,
    private readonly output: Gain,
  ) {
    this.input = new Gain({ context });
    this.bypass = new Gain({ context });
    this.input.chain(this.bypass, output);
  }

  set(amount: number): void {
    if (amount !== 0) this.path ??= this.build();
    this.sounded = true;
    glide(this.bypass.gain, Number(amount === 0));
    if (!this.path) return;
    const highestHz = this.context.sampleRate * 0.47;
    glide(this.path.gain.gain, Number(amount !== 0));
    glide(this.path.lowPass.frequency, Math.min(highestHz, cutoffHz(LOW_PASS_HZ, -amount)));
    glide(this.path.highPass.frequency, Math.min(highestHz, cutoffHz(HIGH_PASS_HZ, amount)));
  }

  dispose(): void {
    for (const node of [this.input, this.bypass, ...Object.values(this.path ?? {})]) node.dispose();
  }

  private build(): NonNullable<SweepFilter['path']> {
    const { context } = this;
    const lowPass = new BiquadFilter({ context, type: 'lowpass', Q: FLAT_Q });
    const highPass = new BiquadFilter({ context, type: 'highpass', Q: FLAT_Q });
    const gain = new Gain({ context, gain: 0 });
    // On a strip that is already in use the new path fades in.
    if (this.sounded) glide(gain.gain, 0);
    this.input.chain(lowPass, highPass, gain, this.output);
    return { lowPass, highPass, gain };
  }
}
