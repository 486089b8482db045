// The usual way to do each job with Tone and @tonejs/midi, with their default settings.
import { Midi } from '@tonejs/midi';
import * as Tone from 'tone';

const bytesOf = (base64) => Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));

async function timed(work) {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}

/** Each note of a bar is harder than the last, so that the far end can tell which it is. */
const velocityOf = (step) => 100 + (step % 16);

async function drumMachine() {
  const outputs = [...(await navigator.requestMIDIAccess()).outputs.values()];
  return outputs.find(({ name }) => name.includes('Drum machine')).open();
}

window.baseline = {
  /** The same sixteenths with no library and no sound: exact timestamps, handed over `aheadMs` early. */
  async sendBare(aheadMs) {
    const output = await drumMachine();
    const startMs = performance.now() + aheadMs;
    const ticker = new Worker(URL.createObjectURL(new Blob(['setInterval(() => postMessage(0), 20)'])));
    let step = 0;
    ticker.onmessage = () => {
      for (; startMs + 125 * step < performance.now() + aheadMs; step++) {
        output.send([0x99, 42, velocityOf(step)], startMs + 125 * step);
        output.send([0x89, 42, 0], startMs + 125 * step + 30);
      }
    };
  },

  /** Sixteenths at 120, to a Player and to the drum machine. */
  async play(wavBase64) {
    await Tone.start();
    const output = await drumMachine();
    const player = new Tone.Player(
      await Tone.getContext().decodeAudioData(bytesOf(wavBase64).buffer),
    ).toDestination();
    let step = 0;
    const strike = (time) => {
      output.send(
        [0x99, 42, velocityOf(step++)],
        performance.now() + (time - Tone.getContext().currentTime) * 1000,
      );
      player.start(time);
    };
    new Tone.Sequence(strike, [1], '16n').start(0);
    Tone.getTransport().start();
  },

  write: (notes) =>
    timed(() => {
      const midi = new Midi();
      const track = midi.addTrack();
      for (let index = 0; index < notes; index++)
        track.addNote({ midi: 36, ticks: index * 480, durationTicks: 60 });
      midi.toArray();
    }),

  read(base64) {
    const bytes = bytesOf(base64);
    return timed(() => new Midi(bytes));
  },

  /** `rows` maps a sound's address to its sixteen steps. */
  async render(rows, seconds) {
    const buffers = await Promise.all(
      Object.keys(rows).map((address) => Tone.ToneAudioBuffer.fromUrl(address)),
    );
    const schedule = ({ transport }) => {
      Object.values(rows).forEach((steps, index) => {
        const player = new Tone.Player(buffers[index]).toDestination();
        new Tone.Sequence((time, mark) => mark === 'x' && player.start(time), [...steps], '16n').start(0);
      });
      transport.start();
    };
    return timed(() => Tone.Offline(schedule, seconds, 2, 44_100));
  },
};
