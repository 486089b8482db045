import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseProjectFile } from '../../../src/formats/project/projectFile';
import { kitKeyFor } from '../../../src/music/model/generalMidi';
import { fullCyclePasses, passesUntilLanesMeet } from '../../../src/music/notes/cycle';
import { roll } from '../../../src/music/notes/dice';
import { notesBetween } from '../../../src/music/notes/notesBetween';
import { beatStarts } from '../../../src/music/time/meter';
import { TempoMap } from '../../../src/music/time/TempoMap';
import { endTickOf, timelineOf } from '../../../src/music/time/timeline';
import { notesOf, plainNotes, project, ticksOf } from '../helpers';

const fixture = (name) => parseProjectFile(readFileSync(`tests/fixtures/v1/${name}.stickwork`, 'utf8'));
const passesOf = (ticks) => ticks.map((tick) => tick / 3840 + 1);

describe('time', () => {
  it('keeps a bar of septuplets within a tick after an hour', () => {
    const source = project('tempo 120\nsnare 1/28 xxxxx');
    const timeline = timelineOf(source, { kind: 'pattern', patternId: 'p1', passes: Infinity });
    const hour = 7200 * 960;
    const ticks = notesBetween(source, timeline, hour, hour + 3840).map(({ tick }) => tick);
    expect(ticks).toHaveLength(28);
    ticks.forEach((tick, index) =>
      expect(Math.abs(tick - hour - (index * 960) / 7)).toBeLessThanOrEqual(0.5),
    );
  });

  it.each([
    ['sixteenths', 'swing 75\nhat 1/16 |xxxx------------|', [0, 360, 480, 840]],
    [
      'eighths, taking the sixteenths along',
      'swing 75 8ths\nhat 1/16 |xxxx------------|',
      [0, 360, 720, 840],
    ],
    ['no triplet lane', 'swing 75\nhat |xxx---------|', [0, 320, 640]],
    ['a lane by its own amount', 'swing 75\nhat swing 60 |xx--------------|', [0, 288]],
  ])('swings %s', (_, text, ticks) => expect(ticksOf(project(text), 42)).toEqual(ticks));

  it('starts swing afresh at each bar line of 7/8', () => {
    expect(ticksOf(project('meter 7/8\nswing 75 8ths\nhat |-----xx|'), 42, 2)).toEqual([
      2640, 2880, 6000, 6240,
    ]);
  });

  it('groups 6/8 in threes and 7/8 as 2+2+3', () => {
    expect(beatStarts({ beats: 6, unit: 8 })).toEqual([0, 1440]);
    expect(beatStarts({ beats: 7, unit: 8 })).toEqual([0, 960, 1920]);
  });

  it('carries a tempo mark into later sections, and into a range that starts after it', () => {
    const source = project('tempo 120\npattern A\nkick |x|\nsong A\ntempo 60 at bar 1 beat 3\nsong A');
    expect(TempoMap.of(timelineOf(source, { kind: 'song' })).secondsAt(7680)).toBeCloseTo(7);
    expect(TempoMap.of(timelineOf(source, { kind: 'song', firstSection: 1 })).bpmAt(0)).toBe(60);
  });
});

describe('hits', () => {
  it('plays an early downbeat at the very start, and before each later bar line', () => {
    expect(ticksOf(project('kick |x[-30]---|'), 36, 2)).toEqual([0, 3810]);
  });

  it('keeps a hit that is pushed past the end', () => {
    expect(plainNotes(project('kick |---x[+2000]|'))).toMatchObject([{ tick: 3839, durationTicks: 1 }]);
  });

  it('spreads a ratchet over its step, swelling or fading', () => {
    const strokes = (ramp) =>
      notesOf(project(`snare |x[r4 ramp${ramp}]---|`)).map(({ tick, velocity }) => [tick, velocity]);
    expect(strokes(100)).toEqual([
      [0, 25],
      [240, 50],
      [480, 75],
      [720, 100],
    ]);
    expect(strokes(-100).map(([, velocity]) => velocity)).toEqual([100, 75, 50, 25]);
  });

  it('puts a softer grace note before a flam, ended where the hit begins', () => {
    expect(plainNotes(project('snare |-f--|'))).toMatchObject([
      { tick: 912, velocity: 60, durationTicks: 48 },
      { tick: 960, velocity: 100 },
    ]);
  });

  it('makes two notes on one key and tick the louder', () => {
    expect(plainNotes(project('snare |x[v30; v90]|'))).toMatchObject([{ velocity: 90 }]);
  });

  it.each([
    ['2:3', [2, 5]],
    ['first', [1]],
    ['notfirst', [2, 3, 4, 5]],
    ['fill', []],
    ['notfill', [1, 2, 3, 4, 5]],
  ])('follows the condition %s', (condition, passes) => {
    expect(passesOf(ticksOf(project(`kick |x[${condition}]|`), 36, 5))).toEqual(passes);
  });

  it('plays fills while Fill is down, and on the last repeat of a section that asks', () => {
    expect(ticksOf(project('kick |x[fill]x[notfill]|'), 36, 1, { fill: true })).toEqual([0]);
    expect(passesOf(ticksOf(project('pattern A\nkick |x[fill]|\nsong A x3 fill'), 36))).toEqual([3]);
  });

  it('plays a chance about as often as it says, differently for each seed', () => {
    const played = (seed) => ticksOf(project(`seed ${seed}\nhat x[25%]`), 42, 250);
    expect(played(1).length).toBeGreaterThan(900);
    expect(played(1).length).toBeLessThan(1100);
    expect(played(2)).not.toEqual(played(1));
  });

  it('humanises within its bounds, and reaches them', () => {
    const notes = notesOf(project('humanise time 10 velocity 5\nhat |-x|'), 400);
    const spread = (values) => [Math.min(...values), Math.max(...values)];
    expect(spread(notes.map(({ tick }) => (tick % 3840) - 1920))).toEqual([-10, 10]);
    expect(spread(notes.map(({ velocity }) => velocity))).toEqual([95, 105]);
  });

  it('lets solo override mute', () => {
    expect(notesOf(project('drum Kick mute\nKick |x|\nSnare |x|')).map(({ note }) => note)).toEqual([38]);
    expect(notesOf(project('drum Kick mute solo\nKick |x|\nSnare |x|')).map(({ note }) => note)).toEqual([
      36,
    ]);
  });
});

describe('lanes', () => {
  it('cycle through a section’s repeats, and start afresh with the next', () => {
    const source = project('pattern A 1 bar\nkick 1/4 x--\nsong A x2, A');
    expect(ticksOf(source, 36).map((tick) => tick / 960)).toEqual([0, 3, 6, 8, 11]);
  });

  it('give way to the alternate of highest priority, then the last', () => {
    const source = project(
      'kick |x---|\nkick every 2 |-x--|\nkick on 3 to 6 |--x-|\nkick on 2 priority 0 |xxxx|\nkick on 6 priority 5 |---x|',
    );
    expect(ticksOf(source, 36, 8).map((tick) => (tick % 3840) / 960)).toEqual([0, 1, 2, 2, 2, 3, 0, 1]);
  });

  it('are delayed alone by a longer alternate', () => {
    const source = project('meter 1/4\nhat |x|\nkick |x|\nkick on 2 |x|-|');
    expect(ticksOf(source, 36, 4)).toEqual([0, 960, 2880]);
    expect(ticksOf(source, 42, 4)).toHaveLength(4);
  });

  it('have a cycle that takes in lengths, conditions and alternates', () => {
    const [pattern] = project('pattern A 1 bar\nkick #--#--#-##-#--\nsnare |x[1:2]|').patterns;
    expect([passesUntilLanesMeet(pattern), fullCyclePasses(pattern)]).toEqual([7, 14]);
    expect(fullCyclePasses(project('kick |x|\nkick on 5 |-|').patterns[0])).toBe(5);
  });
});

describe('General MIDI', () => {
  it('finds a kit sound for every note', () => {
    for (let note = 0; note < 128; note++) expect(kitKeyFor(note) >= 27 && kitKeyFor(note) <= 87).toBe(true);
    expect([22, 26].map(kitKeyFor)).toEqual([42, 46]);
  });
});

describe('version 1 files', () => {
  it('polymeter.stickwork', () => {
    const source = fixture('polymeter');
    const kick = '#--#--#-##-#--'.repeat(9) + '#-';
    expect(source.bpm).toBe(140);
    expect(ticksOf(source, 36)).toEqual(
      [...kick].flatMap((mark, step) => (mark === '#' ? [step * 240] : [])),
    );
    expect(ticksOf(source, 42)).toEqual(Array.from({ length: 32 }, (_, beat) => beat * 960));
    expect(ticksOf(source, 38)).toEqual(Array.from({ length: 8 }, (_, bar) => bar * 3840 + 1920));
  });

  it('everything.stickwork lasts under 15 seconds, and plays the notes that it always has', async () => {
    const source = fixture('everything');
    const timeline = timelineOf(source, { kind: 'song' });
    expect(TempoMap.of(timeline).secondsAt(endTickOf(timeline))).toBeLessThan(15);
    const lines = plainNotes(source).map((note) => `${Object.values(note).join(' ')}\n`);
    await expect(lines.join('')).toMatchFileSnapshot('../../fixtures/v1/everything.notes.txt');
  });

  it('roll the same dice', () => {
    expect(roll(1, 36, 1, 0, 0, 0)).toMatchInlineSnapshot(`0.014682119246572256`);
  });
});
