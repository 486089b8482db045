// Hands the microphone's samples to the page, each block with its frame on the audio clock.
declare const currentFrame: number;
declare function registerProcessor(name: string, processor: unknown): void;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}

const BLOCK_FRAMES = 128;

export interface CapturedBlock {
  frame: number;
  samples: Float32Array;
}

registerProcessor(
  'capture',
  class extends AudioWorkletProcessor {
    private nextFrame = 0;

    process([channels]: Float32Array[][]): boolean {
      // Chromium leaves `currentFrame` behind while the page is changing the graph, so frames are counted too.
      const frame = Math.max(this.nextFrame, currentFrame);
      this.nextFrame = frame + BLOCK_FRAMES;
      const samples = channels?.[0]?.slice();
      if (samples) this.port.postMessage({ frame, samples }, [samples.buffer]);
      return true;
    }
  },
);
