import { DEFAULT_DELAY_TICKS } from '../../../music/model/create';
import type { MasterMix } from '../../../music/model/types';
import { PPQ } from '../../../music/time/meter';

/** The level and pan of each echo. */
const ECHOES = [
  [0.6, -0.6],
  [0.36, 0.6],
  [0.2, -0.6],
  [0.1, 0.6],
] as const;
const LONGEST_SECONDS = 2;
const DARKEN_HZ = 4500;
const RETIME_SECONDS = 0.01;

/** The time between echoes. At a very slow tempo it is halved until it fits. */
export function echoSeconds({ delayTicks = DEFAULT_DELAY_TICKS }: MasterMix, quarterSeconds: number): number {
  const seconds = (quarterSeconds * delayTicks) / PPQ;
  return seconds / 2 ** Math.max(0, Math.ceil(Math.log2(seconds / LONGEST_SECONDS)));
}

export function delayTailSeconds(master: MasterMix, quarterSeconds: number): number {
  return ECHOES.length * echoSeconds(master, quarterSeconds);
}

/**
 * Echoes that go from side to side and darken. It is a chain and not a loop: a browser adds a block's delay to each trip
 * round a loop, and a render has longer blocks than live playback.
 */
export class Delay {
  private readonly lines: DelayNode[] = [];

  constructor(input: AudioNode, output: AudioNode, seconds: number) {
    const { context } = input;
    let last = input;
    for (const [gain, pan] of ECHOES) {
      const line = new DelayNode(context, {
        delayTime: seconds,
        maxDelayTime: LONGEST_SECONDS,
        channelCount: 1,
        channelCountMode: 'explicit',
      });
      last = last.connect(line).connect(new BiquadFilterNode(context, { frequency: DARKEN_HZ, Q: -3 }));
      last
        .connect(new GainNode(context, { gain }))
        .connect(new StereoPannerNode(context, { pan }))
        .connect(output);
      this.lines.push(line);
    }
  }

  /** Strokes are queued in order, so whatever was set for a later time is stale. */
  setTime(seconds: number, fromSeconds: number): void {
    for (const { delayTime } of this.lines)
      delayTime.cancelScheduledValues(fromSeconds).setTargetAtTime(seconds, fromSeconds, RETIME_SECONDS);
  }
}
