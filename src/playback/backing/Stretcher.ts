import createStretch, { type StretchNode } from 'signalsmith-stretch';
import { trackSecondsAt, type Passage } from './passages';
import workletUrl from './stretchWorklet.ts?worker&url';

/** The node must hear of a change this early to make it cleanly, and can hold only one change to come. */
const NOTICE_SECONDS = 0.2;
const OUT_OF_STEP_SECONDS = 0.004;

/** Plays a recording faster or slower at its own pitch. */
export class Stretcher {
  private told: Passage | undefined;

  private constructor(
    private readonly node: StretchNode,
    private readonly output: AudioNode,
  ) {}

  static async of(buffer: AudioBuffer, output: AudioNode): Promise<Stretcher> {
    createStretch.moduleUrl = workletUrl;
    const node = await createStretch(output.context);
    const channels = Array.from({ length: Math.min(2, buffer.numberOfChannels) }, (_, side) =>
      buffer.getChannelData(side).slice(),
    );
    await node.addBuffers(
      channels,
      channels.map((channel) => channel.buffer),
    );
    return new Stretcher(node, output);
  }

  /** Call it on every pulse. */
  follow(passages: Passage[], earliestSeconds: number): void {
    const soonSeconds = earliestSeconds + NOTICE_SECONDS;
    const passage = passages.findLast(({ fromSeconds }) => fromSeconds <= soonSeconds);
    const { told } = this;
    if (!passage || passage.toSeconds < soonSeconds) {
      if (told) void this.node.schedule({ output: passage?.toSeconds ?? 0, active: false });
      this.told = undefined;
      return;
    }
    const error = told ? trackSecondsAt(told, soonSeconds) - trackSecondsAt(passage, soonSeconds) : Infinity;
    if (Math.abs(error) < OUT_OF_STEP_SECONDS / (told && Math.abs(told.rate - passage.rate) > 0.002 ? 4 : 1))
      return;
    this.told = passage;
    this.node.connect(this.output);
    const { fromSeconds, trackSeconds, rate } = passage;
    void this.node.schedule({ output: fromSeconds, active: true, input: trackSeconds, rate });
  }

  close(): void {
    this.node.disconnect();
    void this.node.schedule({ output: 0, active: false });
    void this.node.dropBuffers();
  }
}
