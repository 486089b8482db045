import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { patchDrum } from '../../../src/music/edit/drums';
import { eraseStep, paintStep } from '../../../src/music/edit/hits';
import { TempoMap } from '../../../src/music/time/TempoMap';
import { endTickOf, timelineOf } from '../../../src/music/time/timeline';
import { printNotation } from '../../../src/formats/ownText/print';
import { patchSection } from '../../../src/music/song/resize';
import { soundingKeyOf } from '../../../src/playback/audio/strikes';
import { ClockBridge } from '../../../src/playback/schedule/ClockBridge';
import { anyProject } from '../arbitraries';
import { cases } from '../cases';
import { notesOf } from '../helpers';
import { orderFaults, rig } from './rig';

const row = { patternId: 'p1', drumId: 'd1' };
const SONG = 'pattern A 2/4\nkick |x|\npattern B 1/4\nsnare |x|\npattern C 1/4\nclap |x|\nsong A, B x2, C';
const expectBoth = (played, note, times) =>
  expect([played.heardMs(note), played.sentMs(note)]).toEqual([times, times]);

it('plays any song’s notes once each, to audio and MIDI alike, however often it is handed the same snapshot', () => {
  fc.assert(
    fc.property(
      anyProject.filter(({ song }) => song.length > 0),
      fc.array(fc.nat(20_000), { maxLength: 6 }),
      (source, moments) => {
        const timeline = timelineOf(source, { kind: 'song' });
        const tempo = TempoMap.of(timeline);
        const played = rig(printNotation(source));
        for (const ms of moments.sort((a, b) => a - b)) {
          played.runTo(ms);
          played.change({});
        }
        played.runTo(Math.max(20_000, tempo.secondsAt(endTickOf(timeline)) * 1000) + 40);
        const timesOf = (found) => found.map(({ tick }) => expect.closeTo(tempo.secondsAt(tick) * 1000, 2));
        const wanted = timesOf(notesOf(source));
        // Two drums with different sounds on one key are one note at a device, and both sound.
        const sounded = timesOf(notesOf(source, undefined, { keyOf: soundingKeyOf }));
        expect(played.voices.map(({ seconds }) => seconds * 1000).sort((a, b) => a - b)).toEqual(sounded);
        expect(orderFaults(played.arrived())).toEqual([]);
        // A key needs 4 ms to go down and come up in a sure order, so closer notes on it are spread out.
        const stamps = played.sent.filter(({ bytes }) => bytes[0] >> 4 === 9).map(({ ms }) => ms);
        const isCrowded = (a, b) =>
          a.note === b.note &&
          a.channel === b.channel &&
          tempo.secondsAt(b.tick) - tempo.secondsAt(a.tick) < 0.004;
        const notes = notesOf(source);
        if (!notes.some((a, at) => notes.slice(at + 1, at + 50).some((b) => isCrowded(a, b))))
          expect(stamps).toEqual(wanted);
        expect(played.transport.run).toBeUndefined();
      },
    ),
    { numRuns: cases(60) },
  );
});

describe('edits while playing', () => {
  it('are heard 40 ms ahead, in audio and MIDI, and disturb no other drum', () => {
    const played = rig('kick |x-x-|\nhat |xxxx|');
    played.runTo(460);
    // The kicks after it are queued again, since each now takes the next turn of the round robin.
    const queued = played.voices.filter(({ note, seconds }) => note !== 36 || seconds < 0.46);
    expect(queued).toHaveLength(5);
    played.edit(paintStep(row, 1, 100));
    expect(queued.every((voice) => played.voices.includes(voice))).toBe(true);
    played.runTo(1500);
    expectBoth(played, 36, [0, 500, 1000]);
  });

  it('are heard just ahead of the playhead even inside the output’s latency, but not just behind it', () => {
    const played = rig('kick |----|');
    played.transport.bridge.read(0, 50, false);
    played.runTo(510);
    played.edit(paintStep(row, 1, 100));
    played.runTo(1055);
    played.edit(paintStep(row, 2, 100));
    expect(played.heardMs(36)).toEqual([500]);
  });

  it('take back what was queued', () => {
    const played = rig('kick |xxxx|');
    played.runTo(100);
    played.edit(eraseStep(row, 1));
    played.runTo(1200);
    played.edit(patchDrum('d1', { muted: true }));
    played.runTo(4000);
    expectBoth(played, 36, [0, 1000]);
  });

  it('never double a note that swing moves across the present', () => {
    const played = rig('hat |-x--------------|');
    played.runTo(130);
    played.edit((source) => ({ ...source, swing: { percent: 80, unit: 16 } }));
    played.runTo(1000);
    expectBoth(played, 42, [125]);
  });

  it('change tempo for audio and MIDI at the same note', () => {
    const played = rig('hat (x)*16');
    played.runTo(350);
    played.edit((source) => ({ ...source, bpm: 60 }));
    played.runTo(1100);
    expectBoth(played, 42, [0, 125, 250, 375, 500, 750, 1000]);
  });

  it('choke an open hat with the closed one, and let it ring again when that is erased', () => {
    const played = rig('42 |-x--|\n46 |x---|');
    expect(played.voices[0]).toMatchObject({ note: 46, chokedAt: expect.closeTo(0.5) });
    played.edit(eraseStep(row, 1));
    expect(played.voices[0].chokedAt).toBe(Infinity);
  });
});

describe('plans', () => {
  it('switch patterns at the end of the current one', () => {
    const played = rig('pattern A\nkick |xx|\npattern B\nsnare |xx|');
    played.runTo(300);
    played.change({ plan: { kind: 'pattern', patternId: 'p2' } });
    played.runTo(3500);
    expectBoth(played, 36, [0, 1000]);
    expectBoth(played, 38, [2000, 3000]);
  });

  it('start from a section', () => {
    const played = rig(SONG, {}, 1920);
    played.runTo(3000);
    expect([36, 38, 39].map(played.sentMs)).toEqual([[], [0, 500], [1000]]);
  });

  it('loop a range, and carry on when the loop is let go', () => {
    const played = rig(SONG, { plan: { kind: 'song', loop: { fromTick: 0, toTick: 3840 } } });
    played.runTo(4300);
    played.change({ plan: { kind: 'song' } });
    played.runTo(9000);
    expectBoth(played, 36, [0, 2000, 4000]);
    expectBoth(played, 39, [6000]);
  });

  it('keep their place when an earlier section grows', () => {
    const played = rig(SONG);
    played.runTo(1200);
    played.edit(patchSection(0, { repeats: 9 }));
    played.runTo(9000);
    expectBoth(played, 39, [2000]);
  });
});

describe('practice', () => {
  it('counts in, then clicks on the felt beats, and sends neither to the device', () => {
    const played = rig('meter 6/8\nkick |x|', { countInBars: 1, metronome: true });
    played.runTo(2900);
    expect(played.clickMs()).toEqual([0, 750, 1500, 2250]);
    expectBoth(played, 36, [1500]);
    expect(new Set(played.sent.map(({ bytes }) => bytes[1]))).toEqual(new Set([36]));
  });

  it('raises the tempo every so many bars, whatever is edited meanwhile', () => {
    const played = rig('tempo 60\nmeter 1/4\nkick |x|', { trainer: { stepBpm: 60, everyBars: 2 } });
    for (let ms = 0; ms <= 3700; ms += 100) {
      played.runTo(ms);
      played.change({});
    }
    expectBoth(played, 36, [0, 1000, 2000, 2500, 3000, 3333, 3667]);
  });
});

describe('a frozen page', () => {
  it('loses no audio in 800 ms, and drops late MIDI rather than send it in a burst', () => {
    const played = rig('hat |xxxxxxxx|');
    played.runTo(0);
    played.freezeTo(800);
    played.runTo(1300);
    expect(played.heardMs(42)).toEqual([0, 250, 500, 750, 1000, 1250]);
    expect(played.sentMs(42)).toEqual([0, 1000, 1250]);
  });

  it('carries on in phase after a long freeze', () => {
    const played = rig('hat |xxxx|');
    played.freezeTo(10_100);
    played.runTo(11_000);
    expect(played.heardMs(42)).toEqual([0, 500, 1000, 10_500, 11_000]);
  });
});

describe('clock out', () => {
  const transportBytes = (played) =>
    played
      .arrived()
      .filter(({ bytes }) => bytes[0] >= 0xf2 && bytes[0] !== 0xf8)
      .map(({ bytes, ms }) => [...bytes, Math.round(ms)]);

  it('sends 24 unswung pulses a quarter, following tempo marks, between Start and Stop', () => {
    const played = rig('swing 75\npattern A 2/4\nkick |x|\nsong A\ntempo 60 at bar 1 beat 2', {
      sendClock: true,
    });
    played.runTo(2000);
    const pulses = played.sent.filter(({ bytes }) => bytes[0] === 0xf8).map(({ ms }) => ms);
    expect(pulses).toEqual(
      Array.from({ length: 48 }, (_, pulse) =>
        expect.closeTo(pulse < 24 ? (pulse * 500) / 24 : 500 + ((pulse - 24) * 1000) / 24, 2),
      ),
    );
    expect(transportBytes(played)).toEqual([
      [0xfa, -2],
      [0xfc, 1500],
    ]);
  });

  it('gives the song position when it starts part-way, and at each lap of a loop', () => {
    const played = rig(
      SONG,
      { sendClock: true, plan: { kind: 'song', loop: { fromTick: 1920, toTick: 3840 } } },
      1920,
    );
    played.runTo(1200);
    expect(transportBytes(played)).toEqual([
      [0xf2, 8, 0, -4],
      [0xfb, -2],
      [0xfc, 994],
      [0xf2, 8, 0, 996],
      [0xfb, 998],
    ]);
  });

  it('leaves the device running on every lap of a loop from the top', () => {
    const played = rig(SONG, {
      sendClock: true,
      plan: { kind: 'song', loop: { fromTick: 0, toTick: 1920 } },
    });
    played.runTo(2500);
    played.transport.stop();
    const story = played
      .arrived()
      .filter(({ bytes }) => bytes[0] >= 0xf0)
      .map(({ bytes }) => bytes[0]);
    const lap = [0xfa, ...Array(48).fill(0xf8), 0xfc];
    expect([story.slice(0, 101), story.at(-1)]).toEqual([[...lap, ...lap, 0xfa], 0xfc]);
  });

  it('locates into a section that a loop has cut', () => {
    const loop = { fromTick: 2880, toTick: 4800 };
    const played = rig(SONG, { sendClock: true, plan: { kind: 'song', loop } }, 2880);
    played.runTo(1200);
    expect(transportBytes(played).filter(([status]) => status === 0xf2)).toEqual([
      [0xf2, 12, 0, -4],
      [0xf2, 12, 0, 996],
    ]);
  });

  it('puts the device back in step after a freeze', () => {
    const played = rig('kick |x|', { sendClock: true });
    played.freezeTo(1010);
    played.runTo(1030);
    expect(transportBytes(played).slice(1)).toEqual([
      [0xfc, 1119],
      [0xf2, 9, 0, 1121],
      [0xfb, 1123],
    ]);
  });
});

it('routes each drum, and shifts only the device by the latency offset', () => {
  const played = rig('kick |x|\nsnare |-x|\nclap |--x-|', { offsetMs: 25 });
  played.edit(patchDrum('d2', { output: 'sound' }));
  played.edit(patchDrum('d3', { output: 'device' }));
  played.runTo(1500);
  expect([36, 38, 39].map(played.heardMs)).toEqual([[0], [1000], []]);
  expect([36, 38, 39].map(played.sentMs)).toEqual([[25], [], [1025]]);
});

it('keeps a note-off ahead of the next note on its key when the clocks creep between them', () => {
  const played = rig('hat |x[len960]x--|');
  played.runTo(100);
  played.transport.bridge.read(0, -0.2, false);
  played.runTo(500);
  expect(played.arrived().slice(1, 3)).toMatchObject([
    { bytes: [0x89, 42, 0], ms: 498 },
    { bytes: [0x99, 42, 100], ms: 500 },
  ]);
});

it('sends each note to one port only when the port changes', () => {
  const played = rig('tempo 120\nkick |xxxx|');
  const onNewPort = [];
  played.runTo(400);
  played.changePort(onNewPort);
  played.runTo(1500);
  expect([played.sentMs(36), onNewPort.filter(({ bytes }) => bytes[0] === 0x99).map(({ ms }) => ms)]).toEqual(
    [
      [0, 500],
      [1000, 1500],
    ],
  );
});

it('gives two drums on one key each its own destination', () => {
  const played = rig('drum A note 36\ndrum B note 36\nA |X|\nB |x|');
  played.edit(patchDrum('d1', { output: 'sound' }));
  played.edit(patchDrum('d2', { output: 'device' }));
  played.runTo(2100);
  expect([played.heardMs(36).at(-1), played.sent.at(-2)]).toMatchObject([
    2000,
    { bytes: [0x99, 36, 100], ms: 2000 },
  ]);
});

describe('on one key', () => {
  const edges = (played) =>
    played.arrived().map(({ bytes, ms }) => `${bytes[2] ? 'on' : 'off'} ${Math.round(ms)}`);

  it('each legato note ends before the next begins', () => {
    const played = rig('hat (x[len240])*16');
    played.runTo(200);
    expect(edges(played)).toEqual(['on 0', 'off 123', 'on 125', 'off 248', 'on 250', 'off 373']);
  });

  it('a note painted inside one that has gone out is preceded by a note-off', () => {
    const played = rig('hat |x[len600]---------------|');
    played.runTo(60);
    played.edit(paintStep(row, 1, 100));
    expect(edges(played).slice(0, 3)).toEqual(['on 0', 'off 123', 'on 125']);
  });

  it('a note painted just before one that has gone out ends in time for it', () => {
    const played = rig('hat |--x-------------|');
    played.edit(patchDrum('d1', { gateTicks: 900 }));
    played.runTo(120);
    played.edit(paintStep(row, 1, 100));
    expect(edges(played).slice(0, 3)).toEqual(['on 125', 'off 248', 'on 250']);
  });
});

it('does not sound a stroke again on the pass in which it was played by hand', () => {
  const played = rig('kick |----|');
  played.runTo(320);
  played.change({ playedByHand: [{ drumId: 'd1', gridTick: 960 }] });
  played.edit(paintStep(row, 1, 100));
  played.runTo(2600);
  expectBoth(played, 36, [2500]);
});

it('ends a long note on Stop', () => {
  const played = rig('crash |x[len3000]|');
  played.runTo(200);
  played.transport.stop();
  expect(played.sent.at(-1)).toMatchObject({ bytes: [0x89, 49, 0], ms: 200 });
});

it('follows a slip of the audio clock smoothly, and a stall at once', () => {
  const bridge = new ClockBridge();
  const offsets = Array.from({ length: 700 }, (_, index) => {
    bridge.read(index * 0.02, index * 20 + (index < 50 ? 100 : 110) + (index === 20 ? 30 : 0), index > 5);
    return bridge.toPageMs(0);
  });
  expect([offsets[49], offsets.at(-1)]).toEqual([expect.closeTo(100), expect.closeTo(110)]);
  expect(
    Math.max(...offsets.slice(1).map((offset, index) => Math.abs(offset - offsets[index]))),
  ).toBeLessThan(0.1);
  bridge.forget();
  expect(bridge.read(14, 19_110, true)).toBeCloseTo(5);
});
