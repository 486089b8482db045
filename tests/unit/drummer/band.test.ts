import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import wavefile from 'wavefile';
import { readBand } from '../../../src/formats/importers/midi/readBand';
import { drum, notes } from '../../../src/index';
import { bandOfParts } from '../../../src/music/drummer/band';
import { steer } from '../../../src/music/drummer/write';
import { meter, on, smf, tempo, track } from '../../buildSmf';
import { readSmf } from '../../readSmf';
import { evenBeats, strumming } from '../listening/strumming';
import { backbeats, barsOf, CRASHES, KICK, ticksOn } from './songs';

const BAR = 3840;
const RIFF = 'x--x--x---x-----';
const EIGHTHS = 'x-x-x-x-x-x-x-x-';
const ticksOfRow = (row) => [...row].flatMap((sign, step) => (sign === 'x' ? 240 * step : []));

/** A bar of each row, with a note of `lengthTicks` on each `x`. */
function player(
  channel,
  program,
  keys,
  rows,
  { lengthTicks = 440, velocity = () => 90, lateTicks = 0 } = {},
) {
  let barTick = lateTicks;
  const events = rows.flatMap((row, bar) => {
    const ticks = ticksOfRow(row).map((tick) => barTick + tick);
    barTick += 240 * row.length;
    return ticks.flatMap((tick) =>
      keys.flatMap((key) => [on(tick, key, velocity(bar), channel), on(tick + lengthTicks, key, 0, channel)]),
    );
  });
  return track([[0, [0xbf + channel, program]], ...events]);
}

const times = (count, row) => Array(count).fill(row);
const file = (conductor, ...players) => smf([track(conductor), ...players], { division: 960 });

/** Eight soft bars whose last is a stop after three stabs, eight loud ones, and a last chord. */
function band(lateTicks = 0) {
  const [stabs, last] = ['x--x--x---------', 'x---------------'];
  const options = { velocity: (bar) => (bar < 7 ? 64 : 110), lateTicks, lengthTicks: 230 };
  return file(
    [tempo(0, 500_000)],
    player(1, 33, [40], [...times(7, RIFF), stabs, ...times(8, RIFF), last], options),
    player(2, 27, [64, 67, 71], [...times(7, EIGHTHS), stabs, ...times(8, EIGHTHS), last], {
      ...options,
      lengthTicks: 230,
    }),
    player(3, 18, [72, 76], [...times(8, '----------------'), ...times(8, EIGHTHS), last], options),
  );
}

describe.each([0, 100])('with a band %i ticks late', async (lateTicks) => {
  const { project } = await drum(band(lateTicks));
  const bars = barsOf(project);

  it('the kick follows the bass, under a backbeat', () => {
    for (const bar of [bars[2], bars[10]]) {
      expect(ticksOn(bar, KICK)).toEqual(expect.arrayContaining(ticksOfRow(RIFF)));
      expect(ticksOn(bar, KICK).length).toBeLessThanOrEqual(5);
      expect(backbeats(bar)).toEqual([960, 2880]);
    }
  });

  it('it hits the stabs, stops, and comes in bigger', () => {
    expect([...new Set(bars[7].map(({ tick }) => tick))]).toEqual([0, 720, 1440]);
    expect(project.parts.map(({ tick, name }) => [tick / BAR, name])).toEqual([
      [0, 'Verse'],
      [8, 'Chorus'],
    ]);
    expect(ticksOn(bars[8], CRASHES)).toContain(0);
    const loudest = (bar) => Math.max(...bar.map(({ velocity }) => velocity));
    expect(loudest(bars[10])).toBeGreaterThan(loudest(bars[2]) + 20);
  });

  it('it ends with the band', () => {
    expect(bars[16].map(({ tick, note }) => [tick, note]).sort()).toEqual([
      [0, 36],
      [0, 49],
      [0, 57],
    ]);
  });

  it('it plays through the stop when told not to follow', () => {
    const heard = bandOfParts(readBand(band(lateTicks)).parts);
    const deaf = barsOf(steer(0, () => ({ followPercent: 0 }), { band: heard })(project));
    expect(deaf[7].filter(({ tick }) => tick > 1920).length).toBeGreaterThan(1);
    expect(ticksOn(deaf[2], KICK)).not.toContain(720);
  });
});

it('plays half time under a quick band that moves in halves', async () => {
  const slow = file(
    [tempo(0, 400_000)],
    player(1, 33, [40], times(12, 'x-------x-------'), { lengthTicks: 1900 }),
  );
  expect(backbeats(barsOf((await drum(slow)).project)[2])).toEqual([1920]);
});

it('shuffles with a band that does', async () => {
  const events = Array.from({ length: 48 }, (_, beat) => [0, 640].map((offset) => 960 * beat + offset))
    .flat()
    .flatMap((tick) => [on(tick, 40, 90, 1), on(tick + 300, 40, 0, 1)]);
  const { project } = await drum(file([], track(events)), { style: 'rock' });
  expect(
    barsOf(project)
      .flat()
      .filter(({ tick }) => tick % 320 !== 0),
  ).toEqual([]);
  expect(barsOf(project)[2].map(({ tick }) => tick)).toContain(640);
});

it('swings over a walking bass, and leaves a style’s own kick alone', async () => {
  const walking = file([], player(1, 32, [40], times(12, 'x---x---x---x---'), { lengthTicks: 900 }));
  expect(ticksOn(barsOf((await drum(walking)).project)[2], [51])).toEqual([0, 960, 1600, 1920, 2880, 3520]);
  expect(ticksOn(barsOf((await drum(band(), { style: 'house' })).project)[10], KICK)).toEqual([
    0, 960, 1920, 2880,
  ]);
});

it('keeps a beat in a style that it suits, and else only its tempo and meter', async () => {
  const grown = async (style) =>
    (await drum('tempo 90\nmeter 5/4\nsnare |-x-x-|\nkick |x-x--|', { style, form: 'verse 8' })).project;
  expect(backbeats(barsOf(await grown('soul'))[2])).toEqual([960, 2880]);
  const house = await grown('house');
  expect([house.bpm, ticksOn(barsOf(house)[2], KICK)]).toEqual([90, [0, 960, 1920, 2880, 3840]]);
});

it('keeps the meters and tempos of the band', async () => {
  const rows = [...times(4, RIFF), ...times(4, 'x---x---x-x---'), ...times(4, 'x-----x-----')];
  const conductor = [
    tempo(0, 500_000),
    meter(4 * BAR, 7, 8),
    tempo(4 * BAR + 960, 400_000),
    meter(4 * BAR + 4 * 3360, 3, 4),
  ];
  const { project } = await drum(file(conductor, player(1, 33, [40], rows, { lengthTicks: 700 })));
  expect(project.tempos).toEqual([{ tick: 4 * BAR + 960, bpm: 150 }]);
  expect([1, 5, 9].map((bar) => backbeats(barsOf(project)[bar]).slice(0, 2))).toEqual([
    [960, 2880],
    [960, 2880],
    [1920],
  ]);
});

function wavOf(samples) {
  const wav = new wavefile.WaveFile();
  wav.fromScratch(1, 22_050, '32f', samples);
  return wav.toBuffer();
}

it('plays along with a recording: in on its first bar, and silent in its stop', async () => {
  const beats = evenBeats(100, 1.3, 48);
  const sound = strumming(beats, 4);
  sound.fill(0, 22_050 * (beats[29] - 0.02), 22_050 * (beats[32] - 0.02));
  const played = notes((await drum(wavOf(sound), { bpm: 100, firstBarSeconds: 1.3 })).project);
  const between = (from, to) => played.filter(({ seconds }) => seconds > from - 0.05 && seconds < to - 0.05);
  expect(played[0].seconds).toBeCloseTo(1.3, 1);
  expect(between(beats[9], beats[9] + 0.1).map(({ articulation }) => articulation)).toContain('snare');
  expect(between(beats[29], beats[32])).toEqual([]);
  expect(between(beats[32], beats[33]).length).toBeGreaterThan(1);
});

it.each([
  ['an empty MIDI file', file([]), 'has no notes'],
  ['drums alone', file([], track([on(0, 36)])), 'give a form'],
  ['silence', wavOf(new Float32Array(22_050 * 4)), 'No steady beat'],
])('refuses %s', async (_, bytes, message) => {
  await expect(drum(bytes)).rejects.toMatchObject({
    code: 'UNREADABLE',
    message: expect.stringContaining(message),
  });
});

it('the command writes the drums alone, the same for the same seed', () => {
  const folder = mkdtempSync(join(tmpdir(), 'stickwork-'));
  const run = (...args) =>
    spawnSync(process.execPath, [resolve('lib/stickwork.js'), 'drum', ...args], {
      cwd: folder,
      encoding: 'utf8',
    });
  const written = (name) => readFileSync(join(folder, name));
  writeFileSync(join(folder, 'band.mid'), band());
  writeFileSync(join(folder, 'beat.txt'), 'tempo 90\nsnare |-x-x|\nkick |x-x-|');
  expect(run('band.mid', 'a.mid', '--style', 'Hip hop', '--seed', '4')).toMatchObject({
    status: 0,
    stderr: '',
  });
  run('band.mid', 'b.mid', '--style', 'hip-hop', '--seed', '4');
  expect(written('a.mid')).toEqual(written('b.mid'));
  expect(run('beat.txt', 'c.mid', '--form', 'verse 8, chorus 4').stdout).toContain(
    'Parts: Verse (8), Chorus (4).',
  );
  expect(readSmf(written('c.mid')).endTick).toBe(12 * BAR);
  rmSync(folder, { recursive: true });
});
