// Deep imports: Tone's index would create a context of its own on load, and is nearly twice the size.
export { Meter } from 'tone/build/esm/component/analysis/Meter.js';
export { Panner } from 'tone/build/esm/component/channel/Panner.js';
export { Compressor } from 'tone/build/esm/component/dynamics/Compressor.js';
export { BiquadFilter } from 'tone/build/esm/component/filter/BiquadFilter.js';
export { Context } from 'tone/build/esm/core/context/Context.js';
export { Gain } from 'tone/build/esm/core/context/Gain.js';
export { setContext } from 'tone/build/esm/core/context/GlobalContext.js';
export { dbToGain } from 'tone/build/esm/core/type/Conversions.js';
export { WaveShaper } from 'tone/build/esm/signal/WaveShaper.js';
