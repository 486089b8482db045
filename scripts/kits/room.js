// Puts a close, mono recording in a room, as a spaced pair of microphones would hear it.
import { bandsOf, convolve, filtered, framesIn, fromDb, noiseOf, rmsOf, signalOf } from './signal.js';

/** Metres, the time in which the middle frequencies fall 60 dB, and the room's energy against the close sound's. */
export const ROOMS = {
  studio: { size: [6.1, 7.7, 3.4], decaySeconds: 0.55, levelDb: -9.5 },
  live: { size: [8.3, 11.2, 4.6], decaySeconds: 0.9, levelDb: -6.5 },
  hall: { size: [13, 19, 7.5], decaySeconds: 1.5, levelDb: -6 },
  club: { size: [5.2, 9.4, 2.8], decaySeconds: 0.65, levelDb: -8 },
};

const SOUND_METRES_A_SECOND = 343;
const MICROPHONES_APART_METRES = 1.6;
const WALL_GAIN = 0.72;
const MOST_BOUNCES = 3;
/** Air and walls take the highs first. For each band, its decay as a share of the room's, and its level. */
const TAIL = { crossoversHz: [500, 3000, 8000], decays: [1.1, 1, 0.75, 0.45], gains: [1, 1, 0.8, 0.5] };
/** The bass stays close and in the middle. */
const LOWEST_HZ = 140;
const BRIGHTEST_ECHO_HZ = 9000;

/** The first echoes, from the drum's mirror images in the walls. The close sound stands for the direct path. */
function earlyEchoes(size, drum, microphone, frames) {
  const echoes = new Float32Array(frames);
  const distanceOf = (images) =>
    Math.hypot(
      ...images.map(
        (image, axis) =>
          image * size[axis] + (image % 2 === 0 ? drum[axis] : size[axis] - drum[axis]) - microphone[axis],
      ),
    );
  const direct = distanceOf([0, 0, 0]);
  const range = Array.from({ length: 2 * MOST_BOUNCES + 1 }, (_, index) => index - MOST_BOUNCES);
  for (const images of range.flatMap((x) => range.flatMap((y) => range.map((z) => [x, y, z])))) {
    const bounces = images.reduce((sum, image) => sum + Math.abs(image), 0);
    if (bounces === 0 || bounces > MOST_BOUNCES) continue;
    const metres = distanceOf(images);
    echoes[framesIn((metres - direct) / SOUND_METRES_A_SECOND)] += (-WALL_GAIN) ** bounces / metres;
  }
  return filtered(echoes, 'low', BRIGHTEST_ECHO_HZ);
}

function diffuseTail({ size, decaySeconds }, frames, seed) {
  const buildUpFrames = framesIn(size[1] / SOUND_METRES_A_SECOND);
  const tail = new Float32Array(frames);
  bandsOf(noiseOf(frames, seed), TAIL.crossoversHz).forEach((samples, band) => {
    const fall = 1000 ** (-1 / framesIn(decaySeconds * TAIL.decays[band]));
    for (let frame = 0, level = TAIL.gains[band]; frame < frames; frame++, level *= fall)
      tail[frame] += samples[frame] * level * Math.min(1, frame / buildUpFrames) ** 2;
  });
  return tail;
}

const responses = new Map();

function responseOf(name, place) {
  const key = `${name} ${place}`;
  if (responses.has(key)) return responses.get(key);
  const room = ROOMS[name];
  const [width, depth] = room.size;
  const frames = framesIn(room.decaySeconds);
  const drum = [0.46 * width + 2 * place, 0.3 * depth, 0.9];
  const sides = [-0.5, 0.5].map((side, index) => {
    const microphone = [0.46 * width + side * MICROPHONES_APART_METRES, 0.3 * depth + 2, 1.9];
    const early = earlyEchoes(room.size, drum, microphone, frames);
    const tail = diffuseTail(room, frames, index);
    const tailGain = (1.5 * rmsOf(early)) / rmsOf(tail);
    return filtered(
      signalOf(frames, (frame) => early[frame] + tailGain * tail[frame]),
      'high',
      LOWEST_HZ,
    );
  });
  responses.set(key, sides);
  return sides;
}

/**
 * The left and right channels. `place` is where the drum stands, from -1 to 1, and shapes its echoes. The close sound
 * stays in the middle: the mixer places it, so that a drum's own pan can take over.
 */
export function inRoom(samples, name, place, sendDb) {
  const energyOf = (channel) => rmsOf(channel) * Math.sqrt(channel.length);
  return convolve(samples, responseOf(name, place)).map((echoes) => {
    const gain = (fromDb(ROOMS[name].levelDb + sendDb) * energyOf(samples)) / energyOf(echoes);
    return signalOf(
      echoes.length,
      (frame) => (frame < samples.length ? samples[frame] : 0) + gain * echoes[frame],
    );
  });
}
