import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createSection } from '../../../src/music/model/create';
import { allNotes } from '../../../src/music/notes/allNotes';
import { fullCyclePasses } from '../../../src/music/notes/cycle';
import { notesBetween } from '../../../src/music/notes/notesBetween';
import { insertAt } from '../../../src/music/song/ranges';
import { TempoMap } from '../../../src/music/time/TempoMap';
import { beatStarts } from '../../../src/music/time/meter';
import { endTickOf, timelineOf } from '../../../src/music/time/timeline';
import { anyProject } from '../arbitraries';
import { cases } from '../cases';
import { notesOf, project, ticksOf } from '../helpers';

const BAR = 3840;
const [KICK, SNARE, TOM, CRASH] = [36, 38, 50, 49];

describe('a section’s luck', () => {
  const dicey = 'pattern A\nkick (x[50%])*16\n';
  const barsOf = (source) =>
    [0, 1, 2, 3].map((bar) =>
      ticksOf(source, KICK)
        .filter((tick) => Math.floor(tick / BAR) === bar)
        .map((tick) => tick % BAR)
        .join(),
    );

  it('is the same for sections that have none, as it was in format 1', () => {
    const [first, ...rest] = barsOf(project(`${dicey}song A, A, A, A`));
    expect(rest).toEqual([first, first, first]);
    expect(first).toBe(ticksOf(project(dicey), KICK).join());
  });

  it('differs for each new section, and stays with a section when others come before it', () => {
    const add = (source, index) => insertAt(index * BAR, createSection('p1'))(source);
    const three = [0, 1, 2].reduce(add, project(dicey));
    const four = add(three, 0);
    expect(new Set(barsOf(four)).size).toBe(4);
    expect(barsOf(four).slice(1)).toEqual(barsOf(three).slice(0, 3));
  });
});

describe('fills and crashes', () => {
  const patterns = 'pattern A\ncrash |-|\nkick |xxxx|\npattern Toms\ntom |x-xx|\n';

  it('put the end of the fill in place of the end of the section, and add no time', () => {
    const source = project(`${patterns}song A x2 +fill Toms (2 beats), A`);
    expect(ticksOf(source, TOM)).toEqual([BAR + 1920, BAR + 2880]);
    expect(ticksOf(source, KICK)).toEqual([0, 1, 2, 3, 4, 5, 8, 9, 10, 11].map((beat) => beat * 960));
  });

  it('replace no more than the fill holds', () => {
    const source = project(`${patterns}song A x2 +fill Toms (2 bars)`);
    expect([ticksOf(source, KICK), ticksOf(source, TOM)]).toEqual([
      [0, 960, 1920, 2880],
      [BAR, BAR + 1920, BAR + 2880],
    ]);
  });

  it('crash once, on the first beat, unless the crash is muted', () => {
    expect(ticksOf(project(`${patterns}song A, A x2 +crash`), CRASH)).toEqual([BAR]);
    expect(ticksOf(project(`drum crash mute\n${patterns}song A +crash`), CRASH)).toEqual([]);
  });

  it('play the chosen pattern while Fill is held, ending with the pass', () => {
    const source = project('+fill Long\npattern A\nkick |x|\npattern Long\nsnare |x---|xx--|');
    expect(ticksOf(source, KICK, 1)).toEqual([0]);
    expect(notesOf(source, 1, { fill: true }).map(({ note, tick }) => [note, tick])).toEqual([
      [SNARE, 0],
      [SNARE, 960],
    ]);
  });
});

describe('a range of a song', () => {
  it('plays the steps that the whole song does there, at the same tempos', () => {
    const songs = anyProject.filter(({ song }) => song.length > 0);
    fc.assert(
      fc.property(songs, fc.nat(), fc.nat(), (source, one, other) => {
        const whole = timelineOf(source, { kind: 'song' });
        const fromTick = one % endTickOf(whole);
        const toTick = fromTick + 1 + (other % (endTickOf(whole) - fromTick));
        const part = timelineOf(source, { kind: 'range', fromTick, toTick });
        // Strokes can stray across the cuts, where they pile up or are lost.
        const [from, to] = [fromTick + 2400, toTick - 2400];
        const shown = (timeline, shift) =>
          notesBetween(source, timeline, from - shift, to - shift).map(({ tick, note, velocity }) => [
            tick + shift,
            note,
            velocity,
          ]);
        expect(shown(part, fromTick)).toEqual(shown(whole, 0));
        const seconds = (tick) => TempoMap.of(whole).secondsAt(tick);
        expect(TempoMap.of(part).secondsAt(toTick - fromTick)).toBeCloseTo(
          seconds(toTick) - seconds(fromTick),
          6,
        );
      }),
      { numRuns: cases(200) },
    );
  });
});

describe('a tempo ramp', () => {
  const bpmsAt = (song, ticks) => {
    const source = project(`tempo 100\npattern A\nkick |x|\n${song}`);
    return ticks.map((tick) => TempoMap.of(timelineOf(source, { kind: 'song' })).bpmAt(tick));
  };

  it('steps evenly from the tempo in force, and holds the new one', () => {
    expect(
      bpmsAt('song A\ntempo 120 at bar 1 beat 2 over 1 beat', [960, 1200, 1440, 1680, 1920, 3000]),
    ).toEqual([100, 105, 110, 115, 120, 120]);
  });

  it('runs on into the next section, until a mark cuts it short', () => {
    expect(
      bpmsAt('song A\ntempo 132 at bar 1 over 2 bars\nsong A\ntempo 60 at bar 1 beat 3', [
        BAR,
        BAR + 960,
        BAR + 1920,
        2 * BAR - 1,
      ]),
    ).toEqual([116, 120, 60, 60]);
  });
});

describe('an exported loop', () => {
  it('has the grace note of an opening flam at its end, and a song does not', () => {
    const flam = 'pattern A\nsnare |f---|\n';
    expect(ticksOf(project(flam), SNARE, 2)).toEqual([0, BAR - 48, BAR, 2 * BAR - 48]);
    expect(ticksOf(project(`${flam}song A`), SNARE)).toEqual([0]);
  });

  it('is long enough in its full cycle for a Not first hit to play', () => {
    const source = project('kick |x-x[notfirst]-|');
    expect(ticksOf(source, KICK, fullCyclePasses(source.patterns[0]))).toEqual([0, BAR, BAR + 1920]);
  });
});

it('clashes on a key are settled for each destination', () => {
  const source = project('drum Loud note 38\ndrum Soft note 38\nLoud |X|\nSoft |g|');
  const heard = (keyOf) =>
    allNotes(source, timelineOf(source, { kind: 'pattern', patternId: 'p1', passes: 1 }), { keyOf }).map(
      ({ drum }) => drum.name,
    );
  expect(heard(undefined)).toEqual(['Loud']);
  expect(heard((drum) => (drum.name === 'Soft' ? drum : undefined))).toEqual(['Soft']);
});

it('a meter’s own grouping sets its felt beats', () => {
  expect(beatStarts({ beats: 7, unit: 8 })).toEqual([0, 960, 1920]);
  expect(beatStarts({ beats: 7, unit: 8, groups: [3, 2, 2] })).toEqual([0, 1440, 2400]);
});
