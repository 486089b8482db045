import { expect, it } from 'vitest';
import { setTempo } from '../../../../src/music/edit/song';
import { beat } from './rows';

it.each([
  [0, 90],
  [960, 77],
])('takes a mark at tick %i of the song along with the tempo only if it opens the song', (tick, bpm) => {
  const source = beat('pattern A\nkick |x|\nsong A, A');
  source.song[0].tempoMarks = [{ tick, bpm: 77 }];
  source.song[1].tempoMarks = [{ tick: 0, bpm: 66 }];
  const edited = setTempo(90)(source);
  expect([edited.bpm, ...edited.song.map(({ tempoMarks }) => tempoMarks[0].bpm)]).toEqual([90, bpm, 66]);
});
