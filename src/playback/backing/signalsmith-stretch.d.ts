declare module 'signalsmith-stretch' {
  export interface StretchNode extends AudioWorkletNode {
    /** From `output` on the audio clock, it plays from `input` in its buffers. It drops any change still to come. */
    schedule(change: { output: number; active: boolean; input?: number; rate?: number }): Promise<unknown>;
    addBuffers(channels: Float32Array[], transfer: ArrayBuffer[]): Promise<number>;
    dropBuffers(): Promise<unknown>;
  }
  const createStretch: { (context: BaseAudioContext): Promise<StretchNode>; moduleUrl?: string };
  export default createStretch;
}
