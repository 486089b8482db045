import { describe, expect, it } from 'vitest';
import { rig } from '../playback/rig';

const BEAT = 'tempo 120\nmeter 1/4\nkick |x|';
const gaps = (times) => times.slice(1).map((ms, index) => ms - times[index]);

describe('speed', () => {
  it('scales every tempo of a looped range, the count-in and the clock, for the sound and the device alike', () => {
    const song = 'tempo 120\npattern A 1/4\nkick |x|\nsong A, A\nsong A\n  tempo 240 at bar 1';
    const plan = { kind: 'song', loop: { fromTick: 960, toTick: 2880 } };
    const played = rig(song, { plan, speedPercent: 50, countInBars: 1, sendClock: true }, 960);
    played.runTo(4100);
    expect(played.heardMs(36)).toEqual([1000, 2000, 2500, 3500, 4000]);
    expect(played.sentMs(36)).toEqual(played.heardMs(36));
    expect(played.sent.filter(({ bytes, ms }) => bytes[0] === 0xf8 && ms < 1990)).toHaveLength(24);
  });

  it('changes while playing without losing its place', () => {
    const played = rig(BEAT);
    played.runTo(850);
    played.change({ speedPercent: 50 });
    played.runTo(3100);
    expect(played.heardMs(36)).toEqual([0, 500, 1000, 2000, 3000]);
  });
});

describe('the trainer', () => {
  it('rises from its start and stays at its target', () => {
    const played = rig(BEAT, {
      speedPercent: 50,
      trainer: { stepBpm: 40, everyBars: 2, targetPercent: 100 },
    });
    played.runTo(5300);
    expect(gaps(played.sentMs(36))).toEqual([1000, 1000, 600, 600, 500, 500, 500, 500]);
  });

  it('counts its bars from when it is turned on', () => {
    const played = rig(BEAT);
    played.runTo(1500);
    played.change({ trainer: { stepBpm: 120, everyBars: 2 } });
    played.runTo(2800);
    expect(gaps(played.heardMs(36))).toEqual([500, 500, 500, 500, 500, 250]);
  });
});

describe('the click', () => {
  const clicksOf = (text, click, untilMs, more = {}) => {
    const style = { subdivision: 'none', soundingBars: 1, silentBars: 0, ...click };
    const played = rig(text, { metronome: true, click: style, ...more });
    for (let ms = 0; ms <= untilMs; ms += 100) {
      played.runTo(ms);
      played.change({});
    }
    const sorted = played.clicks.toSorted((a, b) => a.seconds - b.seconds);
    const loudness = { 127: 'X', 100: 'x' };
    return played
      .clickMs()
      .map((ms, index) => `${loudness[sorted[index].velocity] ?? '.'}${ms}`)
      .join(' ');
  };

  it.each([
    ['3+2+2/8', 'none', 'X0 x750 x1250'],
    ['3+2+2/8', 'eighths', 'X0 .250 .500 x750 .1000 x1250 .1500'],
    ['2+3+2/8', 'eighths', 'X0 .250 x500 .750 .1000 x1250 .1500'],
    ['4/4', 'triplets', 'X0 .167 .333 x500 .667 .833 x1000 .1167 .1333 x1500'],
    ['6/8', 'triplets', 'X0 .250 .500 x750 .1000 .1250 X1500'],
  ])('in %s with %s between the beats', (meter, subdivision, expected) => {
    expect(clicksOf(`meter ${meter}\nkick |x|`, { subdivision }, 1500)).toBe(expected);
  });

  it('swings with the drums', () => {
    expect(clicksOf('swing 60\nkick |x|', { subdivision: 'sixteenths' }, 500)).toBe('X0 .150 .250 .400 x500');
  });

  it('rests for its silent bars, counted from the music’s first, whatever is edited meanwhile', () => {
    expect(clicksOf(BEAT, { soundingBars: 2, silentBars: 1 }, 4000, { countInBars: 1 })).toBe(
      'X0 X500 X1000 X2000 X2500 X3500 X4000',
    );
  });
});
