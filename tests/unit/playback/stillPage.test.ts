import { expect, it } from 'vitest';
import { studio } from './studio';

it.each([
  ['Firefox/153', [false, false, true, false]],
  ['Chrome/156', [false, false, false, false]],
])(
  'in %s, whether the page rests before, after one freeze, after two, and later is %j',
  async (userAgent, wanted) => {
    const { app, play, run, freeze } = await studio('hat |xxxx|', {}, { userAgent });
    await play();
    const rests = [0, 100, 100, 0].map((frozenMs, turn) => {
      freeze(frozenMs);
      run(turn === 3 ? 6000 : 300);
      return app.currentPlayer().midi.needsStillPage;
    });
    expect(rests).toEqual(wanted);
  },
);
