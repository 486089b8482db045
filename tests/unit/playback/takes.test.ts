import { expect, it } from 'vitest';
import { studio } from './studio';

const SONG = 'tempo 120\npattern A\nsnare |----------------|\nkick |x---------------|\nsong A x4';

async function withTwoSnares() {
  const rig = await studio(SONG);
  const { app } = rig;
  const snare = () => app.currentProject().drums.find(({ name }) => name === 'Snare');
  const strikeAt = (ms) => {
    rig.runTo(ms);
    app.noteStroke(snare(), 100, performance.now());
  };
  app.setView({ recording: true, reach: 'repeats' });
  await rig.play();
  strikeAt(500);
  strikeAt(1500);
  return { ...rig, strikeAt };
}

it('plays what was just recorded after a jump back, without a stop', async () => {
  const { app, play, runTo, got } = await withTwoSnares();
  app.setView({ recording: false });
  await play(() => app.goTo(0));
  runTo(1900);
  expect(
    got()
      .filter(([, note, , ms]) => note === 38 && ms >= 0)
      .map(([, , , ms]) => ms),
  ).toEqual([500, 1500]);
});

it('takes a stroke after a jump back as a better try', async () => {
  const { app, play, strikeAt } = await withTwoSnares();
  await play(() => app.goTo(0));
  strikeAt(520);
  const snares = app
    .currentProject()
    .patterns[0].lanes.find(({ hits }) => hits.some(({ step }) => step === 4));
  expect(snares.hits.map(({ step, nudgeTicks }) => [step, nudgeTicks])).toEqual([
    [4, 38],
    [12, 0],
  ]);
});
