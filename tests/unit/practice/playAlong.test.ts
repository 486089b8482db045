import { describe, expect, it } from 'vitest';
import { LATENCY_MS, studio } from '../playback/studio';

const [KICK, SNARE] = [36, 38];
const BEAT = 'tempo 120\nmeter 2/4\nkick |x-|\nsnare |-x|';

async function lesson(settings = {}, text = BEAT) {
  const room = await studio(text, settings);
  room.app.setPlayingAlong(true);
  const strike = (note, ms) => {
    room.runTo(ms);
    room.midi.receive([0x99, note, 90]);
  };
  const verdicts = () =>
    room.app.useMarks.getState().marks.map(({ verdict, offMs }) => `${verdict} ${Math.round(offMs) + 0}`);
  return { ...room, strike, verdicts, passes: () => room.app.usePasses.getState().passes };
}

describe('playing along on an e-kit', () => {
  it('marks each stroke as it arrives, sounds it, and writes nothing', async () => {
    const { app, audio, play, strike, verdicts } = await lesson();
    const before = app.currentProject();
    await play();
    strike(KICK, 20);
    expect(verdicts()).toEqual(['late 20']);
    strike(SNARE, 480);
    expect(verdicts()).toEqual(['late 20', 'early -20']);
    expect(audio.byHand.map(({ name }) => name)).toEqual(['Kick', 'Snare']);
    expect(app.currentProject()).toBe(before);
  });

  it('measures in real milliseconds at a lower speed, less the input’s latency', async () => {
    const { app, play, strike, verdicts } = await lesson({ inputLatencyMs: 200 });
    app.setPractice({ speedPercent: 50 });
    await play();
    strike(KICK, 200);
    strike(SNARE, 1220);
    expect(verdicts()).toEqual(['good 0', 'late 20']);
  });

  it('leaves my part out of the sound and the device, and still sounds my own strokes', async () => {
    const { app, audio, play, strike, runTo, got, passes } = await lesson();
    app.toggleMyDrum(app.currentProject().drums.find(({ note }) => note === SNARE).id);
    app.setPractice({ leavingOut: true });
    await play();
    strike(SNARE, 500);
    runTo(1400);
    expect(new Set([...audio.heard.map(({ note }) => note), ...got().map(([, note]) => note)])).toEqual(
      new Set([KICK]),
    );
    expect(audio.byHand).toMatchObject([{ name: 'Snare' }]);
    expect(passes()).toMatchObject([{ accuracyPercent: 100 }]);
  });

  it('gives way to Record, and turns it off', async () => {
    const { app } = await lesson();
    app.setView({ recording: true });
    expect(app.usePractice.getState().playingAlong).toBe(false);
    app.setPlayingAlong(true);
    expect(app.useView.getState().recording).toBe(false);
  });

  it('lets the trainer rise only after a clean pass, and starts it afresh at each Play', async () => {
    const settings = { trainerWaits: true, trainerBars: 1, trainerStepBpm: 30, trainerStartPercent: 50 };
    const { app, play, strike, runTo, passes } = await lesson(settings);
    app.setTraining(true);
    const bpm = () => app.placeHeardAt(performance.now()).bpm;
    await play();
    strike(KICK, 0);
    strike(KICK, 2000);
    strike(SNARE, 3000);
    expect(bpm()).toBe(60);
    runTo(4800);
    expect(passes().map(({ clean }) => clean)).toEqual([false, true]);
    expect(bpm()).toBe(90);
    runTo(9000);
    expect(bpm()).toBe(90);
    app.togglePlaying();
    await play();
    runTo(100);
    expect(bpm()).toBe(60);
  });

  it('keeps the trainer of an earlier version, which starts at the project’s tempo and has no end', async () => {
    const { app, play, runTo, got } = await studio('tempo 60\nmeter 1/4\nkick |x|', {
      trainerStepBpm: 40,
      trainerBars: 1,
    });
    app.setTraining(true);
    await play();
    runTo(2300);
    expect(got().map(([, , , ms]) => ms)).toEqual([0, 1000, 1600, 2029, 2362]);
  });
});

describe('the tap test', () => {
  it('takes how late an e-kit’s taps come after the clicks are heard', async () => {
    const { app, audio, midi, run } = await studio(BEAT);
    app.startTapTest();
    run(100);
    expect(audio.clicked).toHaveLength(16);
    for (const { seconds } of [...audio.clicked]) {
      run(seconds * 1000 + LATENCY_MS + 37 - performance.now());
      midi.receive([0x99, SNARE, 90]);
    }
    run(600);
    expect([
      Object.values(app.useSettings.getState().portLatenciesMs),
      app.usePractice.getState().tapping,
    ]).toEqual([[37], false]);
  });

  it('changes nothing when nobody taps, and says so', async () => {
    const { app, run, troubles } = await studio(BEAT, { inputLatencyMs: 12 });
    app.startTapTest();
    run(11_000);
    expect(troubles()).toEqual([expect.stringContaining('Only 0 of 12 clicks got a tap')]);
    expect(app.useSettings.getState().inputLatencyMs).toBe(12);
  });
});
