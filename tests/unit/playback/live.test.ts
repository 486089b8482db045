import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkProject } from '../../../src/formats/project/projectFile';
import { printNotation } from '../../../src/formats/ownText/print';
import { tempoOf } from '../../../src/music/live/capture';
import { TempoMap, temposFrom } from '../../../src/music/time/TempoMap';
import { timelineOf } from '../../../src/music/time/timeline';
import { cases } from '../cases';
import { notesOf, plainNotes, project } from '../helpers';
import { orderFaults, rig } from './rig';
import { studio } from './studio';

// At 120 BPM a sixteenth is 125 ms, and a bar 2 s.
const PATTERNS = `tempo 120
pattern A
hat |x-x-x-x-x-x-x-x-|x-x-x-x-x-x-x-x-|
snare |----x-------x---|----x-------x--g[50%]|
kick |x-------x-------|x-----x-x-------|
pattern B
ride |1-2-3-4-5-6-7-8-|
snare |--------x[flam]-------|
kick |x-----x[r2]---------|
pattern C 7/8
hat |xxxxxxx|
kick |x---x--|
`;
const SONG = `${PATTERNS}song A as "Verse"\nsong B x2 as "Chorus" +crash`;
const [KICK, SNARE, HAT, RIDE] = [36, 38, 42, 51];

/** The studio in the Live view, whose code the page loads on demand. */
async function onStage(text, settings?) {
  const set = await studio(text, settings);
  const { app } = set;
  Object.assign(
    app,
    await import('../../../src/actions/feel'),
    await import('../../../src/actions/play/capture'),
    await import('../../../src/actions/play/liveSession'),
    await import('../../../src/actions/play/noteRepeat'),
    await import('../../../src/actions/swing'),
    await import('../../../src/store/live'),
  );
  await app.loadFeelModel();
  app.showScreen('live');
  app.startLiveSession();
  const drum = (note) => app.currentProject().drums.find((found) => found.note === note);
  return {
    ...set,
    drum,
    hit: (note, velocity = 100) => app.strike(drum(note), velocity, performance.now()),
    msOf: (key) =>
      set.got().flatMap(([status, note, , ms]) => (status >> 4 === 9 && note === key ? [ms] : [])),
  };
}

describe('a switch', () => {
  it.each([
    ['pass', 4000, 1, 3750],
    ['bar', 2000, 1, 1750],
    ['beat', 1000, 5, 750],
    ['now', 750, 4, 500],
  ])(
    'at "%s" brings in the new pattern at %i ms, on its eighth number %i',
    (switchAt, ms, eighth, lastHatMs) => {
      const { runTo, change, sentMs, heardMs, voices } = rig(PATTERNS);
      runTo(560);
      change({ plan: { kind: 'pattern', patternId: 'p2', switchAt } });
      runTo(1700);
      change({ metronome: true });
      runTo(4100);
      const rides = notesOf(project('ride |1-2-3-4-5-6-7-8-|'));
      expect([sentMs(RIDE)[0], sentMs(HAT).at(-1)]).toEqual([ms, lastHatMs]);
      expect(voices.find(({ note }) => note === RIDE).velocity).toBe(rides[eighth - 1].velocity);
      expect([heardMs(RIDE), heardMs(HAT)]).toEqual([sentMs(RIDE), sentMs(HAT)]);
    },
  );

  it('launches a part at the switch point, loops it, and can be called off', async () => {
    const { app, play, runTo, msOf } = await onStage(SONG, { switchAt: 'bar' });
    app.choosePart(0);
    await play();
    runTo(500);
    app.choosePart(1);
    runTo(1000);
    app.choosePart(0);
    runTo(4500);
    app.choosePart(1);
    runTo(10_100);
    expect([msOf(HAT).at(-1), msOf(RIDE)[0], msOf(49)]).toEqual([5750, 6000, [6000, 10_000]]);
  });

  it('keeps a first beat that is played early, from any bar of a song', () => {
    const { runTo, sentMs } = rig('tempo 120\npattern A\nkick |x[-30]---|\nsong A x4', {}, 3840);
    runTo(2100);
    expect(sentMs(KICK)).toEqual([0, 1984]);
  });
});

describe('Fill', () => {
  const fillingFrom = async (text) => {
    const set = await onStage(text);
    const before = set.app.currentProject();
    set.app.toggleFill();
    await set.play();
    set.runTo(1840);
    expect(set.app.currentProject()).toBe(before);
    return set;
  };

  it('has a run to play in a project with no fill, and edits nothing', async () => {
    const { msOf, troubles } = await fillingFrom(PATTERNS);
    expect([msOf(SNARE).length, msOf(HAT), msOf(KICK), troubles()]).toEqual([
      16,
      [],
      [0, 500, 1000, 1500],
      [],
    ]);
  });

  it('ends with the bar when tapped, lasts while held, and ends with Stop', async () => {
    const { app, play, runTo, msOf } = await onStage(PATTERNS);
    const isOn = () => app.useView.getState().fill;
    await play();
    runTo(900);
    app.pressFill(0);
    app.releaseFill(100);
    runTo(2400);
    expect([isOn(), msOf(SNARE).slice(-2), msOf(HAT).filter((ms) => ms > 1100)]).toEqual([
      false,
      [1875, 2500],
      [2000, 2250, 2500],
    ]);
    app.pressFill(0);
    runTo(4500);
    expect(isOn()).toBe(true);
    app.togglePlaying();
    expect(isOn()).toBe(false);
  });

  it('plays the pattern’s own fill before the project’s', async () => {
    const text = `+fill C\n${PATTERNS.replace('pattern A', 'pattern A +fill B')}`;
    expect(printNotation(project(text))).toContain('pattern A +fill B');
    expect((await fillingFrom(text)).msOf(RIDE)).toHaveLength(8);
  });
});

describe('note repeat', () => {
  it('plays on the grid while a pad is held, and does not double the stroke that began it', async () => {
    const { app, play, runTo, hit, drum, msOf } = await onStage(PATTERNS);
    app.setRepeatRate('1/16');
    await play();
    runTo(740);
    hit(SNARE);
    runTo(1200);
    app.letGo(drum(SNARE).id);
    runTo(1900);
    expect(msOf(SNARE)).toEqual([500, 740, 875, 1000, 1125, 1250, 1500]);
  });

  it('keeps the tempo while stopped', async () => {
    const { app, run, hit, audio } = await onStage(PATTERNS);
    app.setRepeatRate('1/8');
    hit(SNARE);
    run(900);
    app.letGo();
    run(900);
    expect(audio.byHand).toHaveLength(4);
  });
});

describe('a recorded performance', () => {
  /** As `[key, velocity, ms]`. */
  function songFrom(source, fromTick) {
    const timeline = timelineOf(source, { kind: 'song' });
    const tempo = new TempoMap(temposFrom(timeline, 0));
    return notesOf(source)
      .filter(({ gridTick }) => gridTick >= fromTick)
      .map(({ note, velocity, tick }) => [
        note,
        velocity,
        1000 * Math.max(0, tempo.secondsAt(tick) - tempo.secondsAt(fromTick)),
      ]);
  }

  function expectSameNotes({ app, got, arrived }, fromTick = 0) {
    const inOrder = (notes) => notes.sort((a, b) => a[0] - b[0] || a[2] - b[2]);
    const device = inOrder(got().map(([, ...note]) => note));
    const song = inOrder(songFrom(app.currentProject(), fromTick));
    expect(song.map(([key, velocity]) => [key, velocity])).toEqual(
      device.map(([key, velocity]) => [key, velocity]),
    );
    song.forEach(([, , ms], index) => expect(Math.abs(ms - device[index][2])).toBeLessThan(3));
    expect(orderFaults(arrived())).toEqual([]);
    const kept = app.currentProject();
    expect(plainNotes(project(printNotation(checkProject(kept))))).toEqual(plainNotes(kept));
  }

  it('uses the patterns where they played as they are, and is one step to undo', async () => {
    const set = await onStage(`+feel 60\n${PATTERNS}`);
    const { app, play, runTo } = set;
    const before = app.currentProject();
    app.setView({ recording: true });
    await play(() => app.choosePattern(0));
    runTo(5000);
    app.choosePattern(1);
    runTo(11_750);
    app.togglePlaying();
    const { song, patterns, parts } = app.currentProject();
    expect([song.map(({ patternId, repeats }) => `${patternId} x${repeats}`), patterns, parts]).toEqual([
      ['p1 x2', 'p2 x2'],
      before.patterns,
      [{ tick: 0, name: 'Performance' }],
    ]);
    expectSameNotes(set);
    app.undo();
    expect([
      app.currentProject().song,
      app.useNotices.getState().notices.some(({ topic }) => topic === 'performance'),
    ]).toEqual([[], false]);
  });

  it('runs from the next bar line to the end of the bar, when Record is pressed while playing', async () => {
    const { app, play, runTo } = await onStage(PATTERNS);
    app.choosePattern(1);
    await play();
    runTo(700);
    app.setView({ recording: true });
    runTo(4700);
    app.setView({ recording: false });
    runTo(6500);
    expect(app.currentProject().song).toMatchObject([{ patternId: 'p2', repeats: 2 }]);
    expect(app.useView.getState()).toMatchObject({ playing: true, mode: 'pattern' });
  });

  it('is not put into a project that is opened meanwhile', async () => {
    const { app, play, runTo } = await onStage(PATTERNS);
    app.setView({ recording: true });
    await play();
    runTo(3000);
    app.showProject(project(PATTERNS));
    expect(app.currentProject().song).toEqual([]);
  });

  it('plays what the device got, whatever was done and whenever', async () => {
    const set = await onStage(PATTERNS);
    const { app, midi } = set;
    const moves = {
      pattern: (place) => app.choosePattern(place % 3),
      part: (place) => app.choosePart(place % 2),
      mute: app.toggleMute,
      solo: (place) => app.toggleSolo(place % 2),
      fill: app.toggleFill,
      switchAt: (place) => app.setSettings({ switchAt: ['pass', 'bar', 'beat', 'now'][place] }),
      swing: (place) => app.setSwing({ percent: 50 + 5 * place, unit: 16 }),
      tempo: (place) => app.edit((now) => ({ ...now, bpm: 100 + 15 * place })),
      pad: () => set.hit(56, 90),
    };
    const move = fc.tuple(
      fc.constantFrom(...Object.keys(moves)),
      fc.nat(3),
      fc.integer({ min: 100, max: 1500 }),
    );
    const settings = fc.constantFrom('', '+feel 100 scatter 100\n', 'humanise time 20 velocity 9\n');
    await fc.assert(
      fc.asyncProperty(
        settings,
        fc.boolean(),
        fc.array(move, { minLength: 4, maxLength: 12 }),
        async (head, hasSong, played) => {
          const source = project(`${head}drum Bell note 56\n${hasSong ? SONG : PATTERNS}`);
          app.showProject(source);
          app.showScreen('live');
          app.setSettings({ switchAt: 'now' });
          app.setView({ recording: true, fill: false });
          set.run(1000);
          midi.sent.length = 0;
          await set.play();
          for (const [name, place, ms] of played) {
            set.run(ms);
            moves[name](place);
          }
          app.togglePlaying();
          set.run(1000);
          expectSameNotes(set, hasSong ? 4 * 3840 : 0);
        },
      ),
      { numRuns: cases(150) },
    );
  });
});

describe('Capture', () => {
  const stepsOf = ({ lanes }, { id }) =>
    lanes.find(({ drumId }) => drumId === id).hits.map(({ step }) => step);

  it('puts the last time round into the pattern that it was played over', async () => {
    const { app, play, runTo, hit, drum } = await onStage(
      'tempo 120\nsnare |----------------|\nkick |x---------------|',
    );
    const before = app.currentProject();
    await play();
    for (const ms of [250, 1500, 2500, 3500]) {
      runTo(ms);
      hit(SNARE);
    }
    expect(app.currentProject()).toBe(before);
    app.capture();
    expect(stepsOf(app.currentProject().patterns[0], drum(SNARE))).toEqual([4, 12]);
    expect(() => app.capture()).toThrow('nothing to capture');
  });

  it('makes a pattern of the last phrase that was played freely', async () => {
    const { app, run, hit, drum } = await onStage(PATTERNS);
    hit(RIDE);
    run(5000);
    // Eighths at 100 BPM, ending on the next first beat.
    for (const note of [KICK, HAT, SNARE, HAT, KICK, KICK, SNARE, HAT, KICK]) {
      hit(note);
      run(300);
    }
    app.capture();
    const made = app.currentProject().patterns[3];
    expect([
      made.lengthTicks,
      made.lanes.length,
      stepsOf(made, drum(KICK)),
      stepsOf(made, drum(SNARE)),
    ]).toEqual([3840, 3, [0, 8, 10], [4, 12]]);
  });

  it.each([84, 97, 132, 150])('finds a loose %i BPM from a guess of 110', (bpm) => {
    const strokes = [0, 2, 4, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30].map((step, index) => ({
      atMs: (step * 15_000) / bpm + [0, 12, -9][index % 3],
    }));
    expect(Math.abs(tempoOf(strokes, 110) - bpm)).toBeLessThan(1);
  });
});

describe('the input', () => {
  it('turns a setting with a learned knob, once the knob has reached it', async () => {
    const { app, midi, run } = await onStage(`+feel 50\n${PATTERNS}`);
    const turn = (...positions) => {
      for (const position of positions) midi.receive([0xb0, 21, position]);
      run(20);
      return app.currentProject().feel?.percent;
    };
    app.learnTrigger({ action: 'knob', knob: 'feel' }, () => {});
    expect([turn(0), turn(10, 40), turn(80), turn(127), turn(13)]).toEqual([50, 50, 63, 100, 10]);
    app.setFeel({ percent: 90 });
    expect([turn(20), turn(100), turn(127)]).toEqual([90, 90, 100]);
  });

  it('runs a command with its choice', async () => {
    const { app, midi } = await onStage(PATTERNS);
    app.learnTrigger({ action: 'command', command: 'feel.amount', choice: '75' }, () => {});
    for (const velocity of [100, 0, 100]) midi.receive([0x90, 60, velocity]);
    expect(app.currentProject().feel.percent).toBe(75);
  });

  it('has a latency apart from that of the keys', async () => {
    const { app, midi, play, runTo, hit, drum } = await onStage('tempo 120\nsnare |----|\nkick |----|');
    app.setLatency('E-kit', 50);
    app.setLatency(undefined, 10);
    app.showScreen('beat');
    app.setView({ recording: true });
    await play();
    runTo(550);
    midi.receive([0x99, KICK, 100]);
    hit(SNARE);
    const nudgeOf = (note) =>
      app.currentProject().patterns[0].lanes.find(({ drumId }) => drumId === drum(note).id).hits[0]
        .nudgeTicks;
    expect([nudgeOf(KICK), nudgeOf(SNARE)]).toEqual([0, 77]);
  });
});
