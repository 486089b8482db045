// The one promise: what is heard, what the device plays and what the file holds are the same notes.
import { expect, fixture, hangingNotes, test } from './support/app';
import { onsetFrames, readBursts, resemblance, withBursts } from './support/signals';
import { expectSameNotes, performOnSteadyClock, timed } from './support/timing';

const EVERY_FIELD = ['note', 'channel', 'velocity'];
/** So that a port cannot deliver it after a note that starts on the same tick. */
const OFF_EARLY_MS = 2;

function kitSounds(page, notes) {
  return page.evaluate(
    (keys) =>
      Promise.all(
        keys.map(async (key) => {
          const buffer = await window.recorder.context.decodeAudioData(
            await (await fetch(`kits/808/${key}.flac`)).arrayBuffer(),
          );
          return [...buffer.getChannelData(0).subarray(0, 1024)];
        }),
      ),
    notes,
  );
}

test(
  'a painted, swung beat agrees in audio, live MIDI and the file, across the seam of the loop @realtime @full',
  timed(async ({ app, page }) => {
    await app.open({ record: true });
    await app.button('Projects').click();
    await app.button('New, empty').click();
    // The acoustic kits vary each stroke, and these are told apart by their exact shapes.
    await app.select('Kit').selectOption('808');
    await app.set('Tempo', 97);
    await app.slider('Swing').fill('64');
    for (const [drum, steps] of [
      ['Kick', [1, 8]],
      ['Snare', [5, 13]],
      ['Closed hat', [3, 10, 16]],
    ]) {
      for (const step of steps) await app.step(drum, step).click();
    }
    await app.connect();
    const file = await app.midiFile();
    expect(file.notes.map(({ tick }) => tick)).toEqual([0, 480, 960, 1747, 2227, 2880, 3667]);
    expect(file.endTick).toBe(3840);

    const { live, sent, recording } = await performOnSteadyClock(app, async () => {
      await page.keyboard.press('Space');
      // Notes are sent ahead, and Stop takes back the sound of the last one.
      await app.untilNotes(17);
      await page.keyboard.press('Space');
    });
    const expected = [0, 1, 2]
      .flatMap((lap) => file.notes.map((note) => ({ ...note, ms: note.ms + lap * file.msAt(3840) })))
      .slice(0, 16);
    expectSameNotes(live.slice(0, 16), expected, live[0].ms, EVERY_FIELD);
    expect(hangingNotes(sent)).toEqual([]);

    const keys = [36, 38, 42];
    const templates = (await kitSounds(page, keys)).map((samples) => Float32Array.from(samples));
    const heard = onsetFrames(recording.samples, recording.sampleRate).map((frame) => {
      const scores = templates.map((template) => resemblance(recording.samples, frame, template));
      expect(Math.max(...scores)).toBeGreaterThan(0.8);
      return {
        note: keys[scores.indexOf(Math.max(...scores))],
        ms: 1000 * (recording.startSeconds + frame / recording.sampleRate),
      };
    });
    expectSameNotes(heard.slice(0, 16), expected, heard[0].ms);
    expectSameNotes(heard.slice(0, 16), live.slice(0, 16), 0);
  }),
);

test(
  'a song that uses every feature agrees in audio, live MIDI, the MIDI file and the WAV @realtime',
  timed(async ({ app, page }) => {
    const song = withBursts(fixture('everything'));
    await app.open({ record: true });
    await app.load(song);
    await app.connect();
    const file = await app.midiFile();
    expect(file.notes.length).toBeGreaterThan(150);

    const { live, sent, recording } = await performOnSteadyClock(app, async () => {
      await app.button('Play').click();
      await app.untilNotes(1);
      await page.locator('.play', { hasText: 'Play' }).waitFor({ timeout: 60_000 });
    });
    const startMs = live[0].ms - file.notes[0].ms;
    expectSameNotes(live, file.notes, startMs, EVERY_FIELD);
    const offs = sent
      .filter(({ bytes }) => bytes[0] >> 4 === 8)
      .map(({ bytes, timestamp }) => ({ note: bytes[1], ms: timestamp }));
    expectSameNotes(
      offs,
      file.notes.map(({ note, endTick }) => ({ note, ms: file.msAt(endTick) - OFF_EARLY_MS })),
      startMs,
    );
    expectSameNotes(readBursts(recording, song.drums), file.notes, startMs);
    expectSameNotes(readBursts(await app.wav(), song.drums), file.notes, 0);
  }),
);

test(
  'a polymetric pattern with chance and Fill agrees with its full cycle in the file @realtime @full',
  timed(async ({ app }) => {
    const beat = withBursts({ ...fixture('polymeter'), song: [], bpm: 480 });
    beat.patterns[0].lanes[0].hits.forEach((hit, index) =>
      Object.assign(hit, index % 2 ? { chancePercent: 50 } : { condition: 'fill' }),
    );
    await app.open({ record: true });
    await app.load(beat);
    await app.connect();
    await app.command('Play a fill');
    await app.button('Export').click();
    await app.check('Until its rows meet again').check();
    const file = await app.midiFile();
    await app.button('Close').click();
    expect(file.endTick).toBe(7 * 3840);

    const { live, recording } = await performOnSteadyClock(app, async () => {
      await app.button('Play').click();
      await app.untilNotes(file.notes.length + 8);
      await app.button('Stop').click();
    });
    const inCycle = (notes) => notes.filter(({ ms }) => ms < live[0].ms + file.msAt(file.endTick) - 5);
    expectSameNotes(inCycle(live), file.notes, live[0].ms, EVERY_FIELD);
    expectSameNotes(inCycle(readBursts(recording, beat.drums)), file.notes, live[0].ms);
  }),
);
