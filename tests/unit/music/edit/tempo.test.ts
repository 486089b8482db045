import { expect, it } from 'vitest';
import { setTempo } from '../../../../src/music/song/tempo';
import { beat } from './rows';

it.each([
  [0, 90],
  [960, 77],
])('takes a mark at tick %i of the song along with the tempo only if it opens the song', (tick, bpm) => {
  const source = beat('pattern A\nkick |x|\nsong A, A');
  source.tempos = [
    { tick, bpm: 77 },
    { tick: 3840, bpm: 66 },
  ];
  const edited = setTempo(90)(source);
  expect([edited.bpm, ...edited.tempos.map((mark) => mark.bpm)]).toEqual([90, bpm, 66]);
});
