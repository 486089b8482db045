// All that needs no MIDI, in the browsers that the other tests do not run.
import { readWav } from '../browser/support/app';
import { peakOf } from '../browser/support/signals';
import { machineMs } from '../browser/support/witness';
import { until } from './support/limits';
import { expect, onWire, test } from './support/test';

const placed = (file) => file.notes.map(({ note, tick }) => `${note} at ${tick}`);

test(
  'edits are saved, come back on the next visit, and are in the MIDI file',
  onWire(async ({ app }) => {
    await app.load('tempo 111\nkick |x-------x-------|\nsnare |----x-----------|');
    await app.press('Snare, step 13');
    await app.press('Kick, step 9');
    await app.set('Tempo', 133);
    await until('the save', () => app.evaluate(() => /\bSaved\b/.test(document.body.innerText)));
    await app.open();
    await expect.poll(() => app.number('Tempo')).toBe(133);
    expect([await app.isPressed('Snare, step 13'), await app.isPressed('Kick, step 9')]).toEqual([
      true,
      false,
    ]);
    const file = await app.midiFile();
    expect(placed(file)).toEqual(['36 at 0', '38 at 960', '38 at 2880']);
    expect(file.msAt(960)).toBeCloseTo(60_000 / 133, 2);
  }),
);

/** Runs in the page. Notes when each sound is to start on the audio clock, and when it was queued. */
function watchSounds() {
  const { start } = AudioBufferSourceNode.prototype;
  window.sounds = [];
  AudioBufferSourceNode.prototype.start = function (when, ...rest) {
    if (when > 0) window.sounds.push({ ms: when * 1000, wallMs: Date.now() });
    return start.call(this, when, ...rest);
  };
}

test(
  'it plays at the right tempo, by the audio clock and by the wall clock',
  onWire(async ({ app, timing }) => {
    const [BEATS, BEAT_MS] = [12, 400];
    await app.load('tempo 150\nkick |xxxx|');
    await app.evaluate(watchSounds);
    await app.press('Play');
    const sounds = await until(
      'the beats',
      () => app.evaluate((count) => window.sounds.length > count && window.sounds, BEATS),
      500,
    );
    await app.press('Stop');

    const shiftMs = machineMs() - Date.now();
    const gaps = sounds.slice(1).map((sound, beat) => ({
      errorMs: Math.abs(sound.ms - sounds[beat].ms - BEAT_MS),
      fromMs: sounds[beat].wallMs + shiftMs,
      toMs: sound.wallMs + shiftMs,
    }));
    const wrong = gaps.filter(({ errorMs }) => errorMs >= 1);
    timing.slips.push(...wrong.slice(0, 1));
    expect(wrong).toEqual([]);
    // Sounds are queued in batches, so the wall clock can only show the tempo roughly.
    const wallBeatMs = (sounds.at(-1).wallMs - sounds[2].wallMs) / (sounds.length - 3);
    expect(Math.abs(wallBeatMs / BEAT_MS - 1)).toBeLessThan(0.05);
  }),
);

test(
  'the WAV holds every hit on time, and the first is as loud as the rest',
  onWire(async ({ app }) => {
    await app.load('tempo 60\npattern A\nsnare |xxxx|\nsong A');
    await app.press('Export');
    const { samples, sampleRate } = readWav(await app.download('Download WAV', '.wav'));
    const beats = [0, 1, 2, 3].map((beat) => samples.subarray(beat * sampleRate, (beat + 1) * sampleRate));
    const peaks = beats.map(peakOf);
    expect(Math.min(...peaks)).toBeGreaterThan(0.05);
    expect(Math.abs(20 * Math.log10(peaks[0] / Math.max(...peaks.slice(1))))).toBeLessThan(1);
    const onsetsMs = beats.map(
      (beat, index) => (1000 * beat.findIndex((sample) => Math.abs(sample) > peaks[index] / 4)) / sampleRate,
    );
    expect(Math.max(...onsetsMs)).toBeLessThan(5);
  }),
);
