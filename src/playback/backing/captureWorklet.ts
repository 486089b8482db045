// Hands the microphone's samples to the page, each block with its frame on the audio clock.
declare const currentFrame: number;
declare function registerProcessor(name: string, processor: unknown): void;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}

export interface CapturedBlock {
  frame: number;
  samples: Float32Array;
}

registerProcessor(
  'capture',
  class extends AudioWorkletProcessor {
    process([channels]: Float32Array[][]): boolean {
      const samples = channels?.[0]?.slice();
      if (samples) this.port.postMessage({ frame: currentFrame, samples }, [samples.buffer]);
      return true;
    }
  },
);
