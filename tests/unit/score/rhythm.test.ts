import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ScoreMemory } from '../../../src/music/score/ScoreMemory';
import { endingLabel, spokenBar } from '../../../src/music/score/words';
import { anyProject } from '../arbitraries';
import { project } from '../helpers';
import { headsIn, scored, unfilledBars, voicesIn } from './written';

describe('note values', () => {
  it.each([
    [
      'a hit lasts to the next, or to the end of its beat',
      'snare |x--xx-x-xx-x-x--|',
      '[8. 16] [8 8] [16 8 16] r16 8.',
    ],
    ['empty beats merge, but not across the middle', 'snare |x--x|', '4 r4 r4 4'],
    ['the second half is one rest', 'snare |xx--|', '4 4 r2'],
    ['6/8 is beamed in threes', 'meter 6/8\nsnare |xxxx-x|', '[8 8 8] 4 8'],
    ['7/8 is 2+2+3', 'meter 7/8\nsnare |xxxxxxx|', '[8 8] [8 8] [8 8 8]'],
    ['or as the user groups it', 'meter 3+2+2/8\nsnare |xxxxxxx|', '[8 8 8] [8 8] [8 8]'],
    ['3/8 is one group', 'meter 3/8\nsnare |xxx|', '[8 8 8]'],
    ['a tuplet fills its beat, rests included', 'snare |x-x-xx------|', '3:2(4 8) 3:2(r8 [8 8)] r2'],
    ['quarter-note triplets span two beats', 'snare |xxxxxx|', '3:2(4 4 4) 3:2(4 4 4)'],
    ['five may span the bar', 'snare |xxxxx|', '5:4(4 4 4 4 4)'],
    ['seven in a beat', 'meter 1/4\nsnare |x--xx-x|', '[7:4(8. 16 8 16)]'],
    ['only the half that needs it is a tuplet', 'meter 1/4\nsnare |x--xxx|', '[8 3:2(16 16 16)]'],
    ['a sextuplet stays whole', 'meter 1/4\nsnare |xxxxxx|', '[6:4(16 16 16 16 16 16)]'],
    ['a ratchet is a roll', 'meter 1/4\nsnare |dx[r4]xx|', '[16/ 16// 16 16]'],
    ['unless it shares its stem', 'meter 1/4\nhat |x---|\nsnare |dxxx|', '[32 32 16 16 16]'],
  ])('%s', (_, text, wanted) => expect(voicesIn(text)).toEqual([wanted]));

  it('writes swing straight, with a word', () => {
    const text = 'swing 66 8ths\nmeter 2/4\nride |x-xx|';
    expect(voicesIn(text)).toEqual(['4 [8 8]']);
    expect(scored(text).bars[0].swing).toEqual({ percent: 66, unit: 8 });
  });

  it('says so when a rhythm is too fine to write', () => {
    expect(scored('meter 1/4\nsnare 1/256 x*64').playedBars[0].isRounded).toBe(true);
    expect(scored('meter 1/4\nsnare 1/52 -x-*11').playedBars[0].isRounded).toBe(false);
  });
});

describe('voices', () => {
  const BEAT = 'meter 2/4\nhat |xxxx|\nsnare |-x|\nkick |x--x|';
  it('hands are up and feet down, or all is one voice', () => {
    expect(voicesIn(BEAT)).toEqual(['[8 8] [8 8]', '4 r8 8']);
    expect(voicesIn(BEAT, { oneVoice: true })).toEqual(['[8 8] [8 8]']);
  });

  it('fives do not share stems with fours', () => {
    expect(voicesIn('meter 1/4\nhat |xxxx|\nsnare |xxxxx|\nkick |x|')).toEqual([
      '[16 16 16 16]',
      '[5:4(16 16 16 16 16)]',
    ]);
    expect(voicesIn('meter 1/4\nhat |xxxx|\nsnare |xxxxx|\nkick |xxx|')).toHaveLength(3);
  });

  it('every voice of any project fills its bar', () => {
    fc.assert(
      fc.property(anyProject, fc.boolean(), (source, oneVoice) => {
        expect(unfilledBars(scored(source, { oneVoice }))).toEqual([]);
      }),
      { numRuns: 150 },
    );
  });
});

it('with a memory, an edit rewrites only its own bars, and gives what a fresh score does', () => {
  const memory = new ScoreMemory();
  const song = project('pattern A\nsnare |x-x-|\npattern B\nsnare |xxxx|\nsong A, B');
  const edited = {
    ...song,
    patterns: [song.patterns[0], project('pattern A\nsnare |-|\npattern B\nsnare |xxxf|').patterns[1]],
  };
  const [before, after] = [song, edited].map((source) => scored(source, { memory }));
  expect(after).toEqual(scored(edited));
  expect(after.bars.map(({ voices }, index) => voices === before.bars[index].voices)).toEqual([true, false]);
});

describe('marks', () => {
  it('accents, ghosts, flams, rings, chokes and sticking', () => {
    const [bar] = scored('crash |x[len240]-------|\nhat |-o------|\nsnare |--Xgf[L]---|').bars;
    expect(spokenBar(bar)).toBe(
      'Bar 1. 4/4. 120 BPM. Crash choked on 1. Open hi-hat on 1 and. Snare accent on 2. Snare ghost on 2 and. Snare flam left hand on 3.',
    );
  });

  it('two soft strokes before a hit are a drag', () => {
    expect(
      headsIn('snare |-x[v50 -96; v50 -48; v110]--|').map(({ graces, velocity }) => [graces, velocity]),
    ).toEqual([[2, 110]]);
  });

  it.each([
    ['XXXXXXXxXXXXXXXx', { accent: 14, ghost: 0 }],
    ['XgggggggXgggggggXgggggggXggggggg', { accent: 4, ghost: 28 }],
  ])('accents and ghost notes are all written, however common: %s', (cells, wanted) => {
    const count = (kind) => headsIn(`snare |${cells}|`).filter(({ mark }) => mark === kind).length;
    expect({ accent: count('accent'), ghost: count('ghost') }).toEqual(wanted);
  });

  it('a triplet that is stored as a nudged sixteenth is written as a triplet', () => {
    const [bar] = scored('kick |x-------x----x[+80]--|').bars;
    expect(spokenBar(bar)).toContain('Kick on 1, 3, 4 trip.');
  });

  it('a bar whose nudges take the swing back is marked straight', () => {
    const straight = 'x-x[-160]-'.repeat(4);
    const { playedBars, movedNotes } = scored(
      `swing 66.7 8ths\nhat |${straight}|x-x-x-x-x-x-x-x-|${straight}|`,
    );
    expect([playedBars.map(({ swing }) => swing?.percent), movedNotes]).toEqual([[undefined, 66.7, 50], 0]);
  });

  it('no two kinds of drum look alike', () => {
    const { legend } = scored(Array.from({ length: 40 }, (_, index) => `${35 + index} |x|`).join('\n'));
    expect(new Set(legend.map(({ height, shape, ring }) => `${height} ${shape} ${ring}`)).size).toBe(40);
  });
});

describe('a played performance', () => {
  /** Strokes at these ticks of each beat, a little off, in lanes of sixteenths. */
  function played(...beats) {
    const cells = Array.from({ length: 4 * beats.length }, () => []);
    for (const [index, tick] of beats
      .flatMap((ticks, beat) => ticks.map((inBeat) => 960 * beat + inBeat))
      .entries()) {
      const at = tick + [14, -22, 27, -9, 19][index % 5];
      const nudge = at - 240 * Math.round(at / 240);
      cells[Math.round(at / 240)].push(`${nudge < 0 ? '' : '+'}${nudge}`);
    }
    return `snare 1/16 ${cells.map((hits) => (hits.length > 0 ? `x[${hits.join('; ')}]` : '-')).join('')}`;
  }
  const EIGHTHS = [0, 480];

  it('is written in the divisions that were meant', () => {
    expect(
      voicesIn(played(EIGHTHS, [0, 240, 480, 720], [0, 320, 640], [0, 120, 240, 360, 480, 720])),
    ).toEqual(['[8 8] [16 16 16 16] [3:2(8 8 8)] [32 32 32 32 16 16]']);
  });

  it('a dragged beat is not thirty-seconds', () => {
    expect(voicesIn(played(EIGHTHS, EIGHTHS, [85, 565], EIGHTHS))).toEqual(['[8 8] [8 8] [8 8] [8 8]']);
  });

  it.each([
    [[0, 640], 8, '[8 8] [8 8] [8 8] [8 8]'],
    [[0, 320, 480, 800], 16, Array(4).fill('[16 16 16 16]').join(' ')],
  ])('swing at %j is written straight', (beat, unit, wanted) => {
    const text = played(beat, beat, beat, beat);
    expect([voicesIn(text), scored(text).bars[0].swing?.unit]).toEqual([[wanted], unit]);
  });

  it('a laid-back hit in a typed beat stays on its step', () => {
    expect(voicesIn('hat |xxxxxxxx|\nsnare |-x[+90]-x[+90]|')).toEqual(['[8 8] [8 8] [8 8] [8 8]']);
  });
});

describe('form', () => {
  const PATTERNS = 'pattern A\nsnare |x---|\npattern B\nsnare |xx--|\npattern C\nsnare |-|\n';
  const formOf = (song) =>
    scored(`${PATTERNS}song ${song}`)
      .bars.map(
        ({ number, opensRepeat, repeatTimes, isSimile, restBars, ending }) =>
          `${opensRepeat ? '|:' : ''}${ending?.opens ? `[${endingLabel(ending)}]` : ''}${isSimile ? '%' : number}${restBars ? `(rest ${restBars})` : ''}${repeatTimes ? `:|x${repeatTimes}` : ''}`,
      )
      .join(' ');

  it.each([
    ['A x3, B', '1 % % 4'],
    ['A x16, B', '|:1 % % %:|x4 17'],
    ['A x3, B, A x3, B, A', '|:1 % % 4:|x2 9'],
    ['A x3, B, A x3, C, A', '|:1 % % [1.]4:|x2 [2.]8 9'],
    ['A x3, B, A x3, B, A x3, B, A x4', '|:1 % % [1.–3.]4:|x4 [4.]16'],
    ['A x2, B x2, A x2, C, A', '|:1 % [1.]3 4:|x2 [2.]7 8'],
    ['A x7, B', '1 % % % % % % 8'],
    ['A x3, B, A x3, C as "Break"', '1 % % 4 5 % % 8'],
    ['C x12, A', '1(rest 12) 13'],
    ['A x2 as "Verse", A x2 as "Chorus"', '1 % 3 %'],
    ['A x4 as "Verse", A x4 as "Chorus"', '1 % % % 5 % % %'],
  ])('%s is written %s', (song, wanted) => expect(formOf(song)).toBe(wanted));

  it('conditions and short lanes are written as they fall', () => {
    const { playedBars } = scored('snare |x[2:2]---|\nkick 1/4 length 3 x--', {}, 2);
    expect(
      playedBars.map(({ voices }) =>
        voices.flatMap(({ chords }) =>
          chords
            .filter(({ heads }) => heads.length > 0)
            .map(({ tick, heads }) => `${heads[0].drum.note}@${tick / 960}`),
        ),
      ),
    ).toEqual([
      ['36@0', '36@3'],
      ['38@0', '36@2'],
    ]);
  });

  it('refuses a song too long to write', () =>
    expect(() => formOf(Array(6).fill('A x999').join())).toThrow('5,000 bars at most'));
});
