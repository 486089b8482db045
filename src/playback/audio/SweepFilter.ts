import { glide } from './glide';

const LOW_PASS_HZ = { open: 20_000, closed: 150 };
const HIGH_PASS_HZ = { open: 10, closed: 6000 };
/** Web Audio takes this Q in decibels; -3 gives a flat passband. */
const FLAT_Q = -3;

function cutoffHz({ open, closed }: typeof LOW_PASS_HZ, amount: number): number {
  return open * (closed / open) ** Math.max(0, amount);
}

interface FilterPath {
  lowPass: BiquadFilterNode;
  highPass: BiquadFilterNode;
  gain: GainNode;
}

/** One control for a low-pass and a high-pass. They are the dearest nodes of a strip, so they are built on first use. */
export class SweepFilter {
  readonly input: GainNode;
  private readonly bypass: GainNode;
  private path: FilterPath | undefined;
  private sounded = false;

  constructor(private readonly output: AudioNode) {
    this.input = new GainNode(output.context);
    this.bypass = new GainNode(output.context);
    this.input.connect(this.bypass).connect(output);
  }

  set(amount: number): void {
    const { context } = this.output;
    if (amount !== 0) this.path ??= this.build();
    this.sounded = true;
    glide(context, this.bypass.gain, Number(amount === 0));
    if (!this.path) return;
    const highestHz = context.sampleRate * 0.47;
    glide(context, this.path.gain.gain, Number(amount !== 0));
    glide(context, this.path.lowPass.frequency, Math.min(highestHz, cutoffHz(LOW_PASS_HZ, -amount)));
    glide(context, this.path.highPass.frequency, Math.min(highestHz, cutoffHz(HIGH_PASS_HZ, amount)));
  }

  private build(): FilterPath {
    const { context } = this.output;
    const lowPass = new BiquadFilterNode(context, { type: 'lowpass', Q: FLAT_Q });
    const highPass = new BiquadFilterNode(context, { type: 'highpass', Q: FLAT_Q });
    const gain = new GainNode(context);
    // On a strip that is already in use the new path fades in.
    if (this.sounded) glide(context, gain.gain, 0);
    this.input.connect(lowPass).connect(highPass).connect(gain).connect(this.output);
    return { lowPass, highPass, gain };
  }
}
