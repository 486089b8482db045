import { expect, it } from 'vitest';
import { adoptPatterns } from '../../../../src/music/edit/adopt';
import { articulationOf } from '../../../../src/music/maps/drumArticulation';
import { withProjectAdded } from '../../../../src/music/song/ranges';
import { ticksOf } from '../../helpers';
import { beat, drumOf, namesOf } from './rows';

const ours = beat('tempo 100\npattern A\nkick |x-|\nsong A');

it('uses our drums where the notes match, and adds only those that are played', () => {
  const [grown, [pattern]] = adoptPatterns(
    ours,
    beat('drum Snare note 38 solo\nhat |--|\nSnare |-x|\nkick |xx|'),
  );
  expect(grown.drums.map(({ name, solo }) => [name, solo])).toEqual([
    ['Snare', false],
    ['Kick', false],
  ]);
  expect(pattern.lanes.map(({ drumId }) => drumId)).toEqual(
    ['Snare', 'Kick'].map((name) => drumOf(grown, name).id),
  );
});

it('goes by what a drum is, where it says so, and not by its key', () => {
  const theirs = beat('snare |-x|');
  Object.assign(theirs.drums[0], { note: 60, articulation: articulationOf(ours.drums[0]).id });
  const [grown, [pattern]] = adoptPatterns(ours, theirs);
  expect([grown.drums, pattern.lanes[0].drumId]).toEqual([ours.drums, ours.drums[0].id]);
});

it('gives two drums on one note a drum each', () => {
  const [grown] = adoptPatterns(ours, beat('drum Boom note 36\nkick |x-|\nBoom |-x|'));
  expect(grown.drums.map(({ note }) => note)).toEqual([36, 36]);
});

it.each([
  ['swing 60', 'swing 60', undefined],
  ['swing 50', 'swing 60', { percent: 60, unit: 16 }],
  ['swing 60', 'swing 50', { percent: 50, unit: 16 }],
  ['swing 60', 'swing 60 8ths', { percent: 60, unit: 8 }],
  ['swing 50', 'swing 50 8ths', undefined],
])('into %s, keeps a lane’s %s', (here, home, swing) => {
  const [, [pattern]] = adoptPatterns(beat(`${here}\nkick |xx|`), beat(`${home}\nkick |xx|`));
  expect(pattern.lanes[0].swing).toEqual(swing);
});

it('adds a song after ours, opening with a mark of its own tempo', () => {
  const theirs = beat('tempo 140\npattern A\nsnare |-x|\npattern B\nsnare |x-|\nsong B, A');
  theirs.song[1].fillIn = { patternId: theirs.patterns[1].id, lengthTicks: 1 };
  const [both, firstId] = withProjectAdded(ours, theirs);
  expect([namesOf(both.patterns), firstId, both.bpm]).toEqual([['A', 'A 2', 'B'], 'p2', 100]);
  expect(both.song.map(({ id, fillIn }) => [id, fillIn?.patternId])).toEqual([
    ['s1', undefined],
    ['s2', undefined],
    ['s3', 'p3'],
  ]);
  expect(both.tempos).toEqual([{ tick: 1920, bpm: 140 }]);
  expect(ticksOf(both, 38)).toEqual([1920, 4800]);
});

it('keeps an opening tempo mark that is there, and names a lone pattern after its project', () => {
  const theirs = beat('title "Loop"\npattern A\nsnare |-x|\nsong A');
  theirs.tempos = [{ tick: 0, bpm: 77 }];
  const [both] = withProjectAdded(ours, theirs);
  expect([both.tempos, namesOf(both.patterns)]).toEqual([[{ tick: 1920, bpm: 77 }], ['A', 'Loop']]);
});
