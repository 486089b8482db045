import { messageOf, UserError } from '../../music/model/UserError';
import type { CapturedBlock } from './captureWorklet';
import workletUrl from './captureWorklet.ts?worker&url';

const REFUSALS: Partial<Record<string, string>> = {
  NotAllowedError:
    'The browser was not allowed to use the microphone. Allow it in the site’s settings, and try again.',
  NotFoundError: 'No microphone was found.',
  NotReadableError: 'The microphone is in use by another program.',
};

/** Keeps all that the microphone hears, by the audio clock. */
export class Microphone {
  private readonly blocks: CapturedBlock[] = [];
  private readonly source: MediaStreamAudioSourceNode;
  private readonly capture: AudioWorkletNode;

  private constructor(
    private readonly context: AudioContext,
    private readonly stream: MediaStream,
  ) {
    this.source = new MediaStreamAudioSourceNode(context, { mediaStream: stream });
    this.capture = new AudioWorkletNode(context, 'capture', {
      channelCount: 1,
      channelCountMode: 'explicit',
    });
    this.capture.port.onmessage = ({ data }: MessageEvent<CapturedBlock>) => this.blocks.push(data);
    // Its output is silent, but a node that leads nowhere may not be run.
    this.source.connect(this.capture).connect(context.destination);
  }

  static async open(context: AudioContext): Promise<Microphone> {
    if (!navigator.mediaDevices)
      throw new UserError('The microphone needs a secure page: https, or localhost.');
    try {
      await context.audioWorklet.addModule(workletUrl);
      // What suits a call ruins music.
      const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
      return new Microphone(context, await navigator.mediaDevices.getUserMedia({ audio }));
    } catch (error) {
      throw new UserError(
        REFUSALS[(error as Error).name] ?? `The microphone could not be opened (${messageOf(error)}).`,
      );
    }
  }

  /** Out to the speakers and back in, as far as the browser knows. */
  get statedDelaySeconds(): number {
    const { latency = 0 } = (this.stream.getAudioTracks()[0]?.getSettings() ?? {}) as { latency?: number };
    return this.context.baseLatency + (this.context.outputLatency || 0) + latency;
  }

  /** All from a moment of the audio clock on. Before the microphone opened, it is silence. */
  samplesFrom(seconds: number): Float32Array {
    const first = Math.round(seconds * this.context.sampleRate);
    const last = this.blocks.at(-1);
    const all = new Float32Array(Math.max(0, last ? last.frame + last.samples.length - first : 0));
    for (const { frame, samples } of this.blocks)
      if (frame + samples.length > first)
        all.set(samples.subarray(Math.max(0, first - frame)), Math.max(0, frame - first));
    return all;
  }

  close(): void {
    this.source.disconnect();
    this.capture.disconnect();
    for (const track of this.stream.getTracks()) track.stop();
  }
}
