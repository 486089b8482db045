/* global AudioWorkletProcessor, registerProcessor, currentFrame */
registerProcessor(
  'recorder',
  class extends AudioWorkletProcessor {
    block = new Float32Array(4096);
    filled = 0;
    nextFrame = 0;

    process([[left]]) {
      // Chromium leaves `currentFrame` behind while the page is changing the graph, so frames are counted too.
      this.nextFrame = Math.max(this.nextFrame, currentFrame) + 128;
      if (left) this.block.set(left, this.filled);
      this.filled += 128;
      if (this.filled === this.block.length) {
        this.port.postMessage({ frame: this.nextFrame - this.filled, samples: this.block }, [
          this.block.buffer,
        ]);
        this.block = new Float32Array(4096);
        this.filled = 0;
      }
      return true;
    }
  },
);
