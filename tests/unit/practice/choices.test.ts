import { expect, it } from 'vitest';
import { setTrainerWaits, setTraining } from '../../../src/actions/practice/choices';
import { currentPace } from '../../../src/actions/practice/currentPace';
import { setPlayingAlong } from '../../../src/actions/practice/playAlong';
import { parseNotation } from '../../../src/formats/ownText/parse';
import { setPractice } from '../../../src/store/practice';
import { showProject } from '../../../src/store/project';
import { useView } from '../../../src/store/view';
import { said, useFreshView } from '../store/onShow';

useFreshView();

it('starts the trainer at the speed that was set', () => {
  setPractice({ speedPercent: 70 });
  setTraining(true);
  expect(currentPace()).toMatchObject({ speedPercent: 70, trainer: {} });
});

it('loops a song for a trainer that waits for a clean pass, and says so', () => {
  showProject(parseNotation('pattern A\nkick |x|\nsong A x2').project);
  setTraining(true);
  expect(useView.getState().loopedBars).toBeUndefined();
  setTrainerWaits(true);
  setPlayingAlong(false);
  expect([useView.getState().loopedBars, said().at(-1)]).toEqual([
    { fromTick: 0, toTick: Infinity },
    expect.stringMatching(/^Loop is on/),
  ]);
});
