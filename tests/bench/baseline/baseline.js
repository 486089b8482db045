// The usual way to do each job with Tone and @tonejs/midi, with their default settings.
import { Midi } from '@tonejs/midi';
import * as Tone from 'tone';

const bytesOf = (base64) => Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));

async function timed(work) {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}

window.baseline = {
  /** Sixteenths at 120, to a Player and to the first MIDI output. */
  async play(wavBase64) {
    await Tone.start();
    const [output] = (await navigator.requestMIDIAccess()).outputs.values();
    const player = new Tone.Player(
      await Tone.getContext().decodeAudioData(bytesOf(wavBase64).buffer),
    ).toDestination();
    const strike = (time) => {
      output.send([0x99, 42, 100], performance.now() + (time - Tone.getContext().currentTime) * 1000);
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
