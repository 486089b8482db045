// All that needs no MIDI, in the browsers that the other tests do not run.
import { readWav } from '../browser/support/app';
import { onsetFrames, peakOf } from '../browser/support/signals';
import { lostMs } from '../browser/support/witness';
import { median } from './support/checks';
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

const decibels = (ratio) => Math.abs(20 * Math.log10(ratio));

test(
  'what reaches the speaker has every hit, at the right tempo, and the first as loud as the rest',
  onWire(async ({ app, listen, timing }) => {
    const [BEATS, BEAT_MS, BUFFER_MS] = [12, 400, 200];
    await app.load('tempo 150\nkit 808\npattern A\nsnare |xxxx|\nsong A x3');
    const { samples, sampleRate, startMs } = await listen(async () => {
      await app.press('Play');
      await app.untilShown('button', 'Stop');
      await app.untilShown('button', 'Play');
    });

    const onsets = onsetFrames(samples, sampleRate);
    const timesMs = onsets.map((frame) => startMs + (1000 * frame) / sampleRate);
    const beats = timesMs.slice(1).map((toMs, beat) => ({
      // A gap in the sound is heard a buffer after the stall that caused it.
      fromMs: timesMs[beat] - BUFFER_MS,
      toMs,
      sizeMs: Math.abs(toMs - timesMs[beat] - BEAT_MS),
    }));
    const wrong = beats.filter(
      ({ fromMs, toMs, sizeMs }) => sizeMs - lostMs(timing.cores, fromMs, toMs) >= 2,
    );
    timing.slips.push(...wrong.slice(0, 1));
    expect(wrong.map(({ sizeMs }) => `a beat ${sizeMs.toFixed(1)} ms off`)).toEqual([]);
    expect(median(beats.map(({ sizeMs }) => sizeMs))).toBeLessThan(2);
    expect(onsets).toHaveLength(BEATS);
    const [first, ...rest] = onsets.map((frame) => peakOf(samples.subarray(frame, frame + sampleRate / 10)));
    expect(decibels(first / Math.max(...rest))).toBeLessThan(1);
  }),
);

test(
  'the WAV holds every hit on time, and the first is as loud as the rest',
  onWire(async ({ app }) => {
    await app.load('tempo 60\nkit 808\npattern A\nsnare |xxxx|\nsong A');
    await app.press('Export');
    const { samples, sampleRate } = readWav(await app.download('Download WAV', '.wav'));
    const beats = [0, 1, 2, 3].map((beat) => samples.subarray(beat * sampleRate, (beat + 1) * sampleRate));
    const peaks = beats.map(peakOf);
    expect(Math.min(...peaks)).toBeGreaterThan(0.05);
    expect(decibels(peaks[0] / Math.max(...peaks.slice(1)))).toBeLessThan(1);
    const onsetsMs = beats.map(
      (beat, index) => (1000 * beat.findIndex((sample) => Math.abs(sample) > peaks[index] / 4)) / sampleRate,
    );
    expect(Math.max(...onsetsMs)).toBeLessThan(5);
  }),
);
