/* global AudioWorkletProcessor, registerProcessor, currentFrame */
registerProcessor(
  'recorder',
  class extends AudioWorkletProcessor {
    block = new Float32Array(4096);
    filled = 0;

    process([[left]]) {
      if (left) this.block.set(left, this.filled);
      this.filled += 128;
      if (this.filled === this.block.length) {
        this.port.postMessage({ frame: currentFrame + 128 - this.filled, samples: this.block }, [
          this.block.buffer,
        ]);
        this.block = new Float32Array(4096);
        this.filled = 0;
      }
      return true;
    }
  },
);
