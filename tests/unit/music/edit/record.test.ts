import { expect, it } from 'vitest';
import { recordedHit } from '../../../../src/music/edit/recordedHit';
import { timelineOf } from '../../../../src/music/time/timeline';
import { beat, written } from './rows';

function recorded(source, tick, scope = { kind: 'pattern', patternId: source.patterns[0].id, passes: 4 }) {
  const { slot, hit } = recordedHit(source, timelineOf(source, scope), source.drums[0].id, tick, 90);
  return [written([hit]), slot.gridTick, slot.ref.alternate, slot.ref.patternId];
}

it.each([
  ['a late stroke', 'kick |x-------|', 500, ['2v90+20', 480, undefined]],
  ['an early one on the next lap', 'kick |x-------|', 1900, ['0v90-20', 1920, undefined]],
  ['a swung one', 'swing 75\nkick |x-------|', 350, ['1v90-10', 240, undefined]],
  ['one in a short lane’s second pass', 'kick x--', 970, ['1v90+10', 960, undefined]],
  ['one while an alternate plays', 'kick |x---|\nkick on 2 |-x--|', 2400, ['1v90', 2400, 0]],
])('places %s', (_, rows, tick, place) => expect(recorded(beat(rows), tick).slice(0, 3)).toEqual(place));

it('writes into the pattern that the song is playing', () => {
  const song = beat('pattern A\nkick |x-------|\npattern B\nkick |x---|\nsong A, B');
  expect(recorded(song, 2410, { kind: 'song' })).toEqual(['1v90+10', 2400, undefined, song.patterns[1].id]);
});
