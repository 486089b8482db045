import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeMidi } from '../../../src/formats/writers/midi/writeMidi';
import { checkProject } from '../../../src/formats/project/projectFile';
import { readFile } from '../../../src/formats/importers/read';
import { grooveFromMidi } from '../../../src/grooves/grooveFromMidi';
import { UserError } from '../../../src/music/model/UserError';
import { chunk, end, meta, meter, off, on, rmid, smf, tempo, text, track } from '../../buildSmf';
import { readSmf } from '../../readSmf';
import { notesOf, project, ticksOf } from '../helpers';
import { cases } from '../cases';

const read = (bytes, options?) => readFile('beat.mid', bytes, options);
const projectOf = async (events, header?, options?) =>
  (await read(smf([track(events)], header), options)).project;
const stepOf = (source, note) => {
  const { stepSize } = source.patterns[0].lanes.find(
    ({ drumId }) => drumId === source.drums.find((drum) => drum.note === note).id,
  );
  return `${stepSize.num}/${stepSize.den}`;
};
const bars = (kinds) =>
  [...kinds].flatMap((kind, bar) => [
    on(bar * 1920, 36),
    on(bar * 1920 + 120 * (kind.charCodeAt(0) - 64), 38),
  ]);
const BEAT = [on(0, 36), off(60, 36), on(480, 38), off(540, 38), end(1920)];

describe('odd but ordinary files', () => {
  it.each([
    ['RMID', rmid(smf([track(BEAT)]))],
    ['an unknown chunk', smf([chunk('XFIH', [1, 2, 3]), track(BEAT)], { count: 1 })],
    [
      'running status across a meta event',
      smf([track([on(0, 36), text(0, 1, 'hi'), [480, [38, 100]], [540, [38, 0]]])]),
    ],
    ['no note-offs and no end of track', smf([track([on(0, 36), on(480, 38)])])],
    ['a meta event of the wrong length', smf([track([meta(0, 0x00, []), meta(0, 0x59, [0]), ...BEAT])])],
    ['0xFF inside SysEx', smf([track([[0, [0xf0, 3, 0x50, 0xff, 0xf7]], ...BEAT])])],
    ['padding after the last track', Uint8Array.from([...smf([track(BEAT)]), ...Array(20).fill(0x1a)])],
    ['SMPTE time', smf([track([on(0, 36), on(500, 38)])], { division: 0xe728 })],
    [
      'SMPTE time with a tempo',
      smf([track([tempo(0, 250_000), on(0, 36), on(250, 38)])], { division: 0xe728 }),
    ],
  ])('%s', async (_, bytes) => {
    expect(notesOf((await read(bytes)).project).map(({ note, tick }) => [note, tick])).toEqual([
      [36, 0],
      [38, 960],
    ]);
  });

  it.each(['utf8', 'latin1'])('names sections from markers in %s', async (encoding) => {
    const source = await projectOf([
      ...bars('AAAA'),
      text(0, 6, 'Départ', encoding),
      text(3840, 6, 'Brücke', encoding),
    ]);
    expect(source.song.map(({ repeats }, index) => [source.parts[index].name, repeats])).toEqual([
      ['Départ', 2],
      ['Brücke', 2],
    ]);
  });

  it('makes each track of format 2 a pattern', async () => {
    const { project: source } = await read(
      smf([track([text(0, 3, 'One'), ...bars('AAAAAA')]), track([meter(0, 3, 4), on(0, 42)])], { format: 2 }),
    );
    expect(source.patterns.map(({ name, lengthTicks }) => [name, lengthTicks])).toEqual([
      ['One', 6 * 3840],
      ['Track 2', 2880],
    ]);
  });
});

describe('the result', () => {
  it('keeps repeated bars once', async () => {
    const source = await projectOf(bars('AAABAAABCDCD'));
    expect(source.song.map(({ patternId, repeats }) => `${patternId}x${repeats}`).join(' ')).toBe(
      'p1x2 p2x2',
    );
  });

  it('makes a short loop one pattern, with its closing rest', async () => {
    expect(await projectOf([...bars('ABA'), end(7680)])).toMatchObject({
      song: [],
      patterns: [{ lengthTicks: 4 * 3840 }],
    });
  });

  it('brings a played shuffle in as triplets, with its feel as nudges', async () => {
    const source = await projectOf(
      [0, 1, 2, 3].flatMap((beat) => [
        on(beat * 480 + 7, 42),
        on(beat * 480 + 305 + beat, 42),
        on(beat * 480 + 3, 36),
      ]),
    );
    expect([stepOf(source, 42), stepOf(source, 36)]).toEqual(['1/3', '1/3']);
    expect(source.patterns[0].lanes[0].hits.slice(0, 2)).toMatchObject([
      { step: 0, nudgeTicks: 14 },
      { step: 2, nudgeTicks: -30 },
    ]);
  });

  it('gives each lane its plainest step, and lets a flam share one', async () => {
    const run = (note, count) => Array.from({ length: count }, (_, index) => on((index * 840) / count, note));
    const source = await projectOf(
      [...run(36, 2), ...run(42, 8), ...run(45, 5), ...run(50, 7), on(800, 38, 50), on(840, 38)],
      { division: 840 },
    );
    expect([36, 42, 45, 50, 38].map((note) => stepOf(source, note))).toEqual([
      '1/4',
      '1/8',
      '1/5',
      '1/7',
      '1/4',
    ]);
    expect(source.drums.map(({ name }) => name)).toEqual([
      'Closed hat',
      'High tom',
      'Low tom',
      'Snare',
      'Kick',
    ]);
    expect(source.patterns[0].lanes[3].hits.map(({ step }) => step)).toEqual([4, 4]);
  });

  it('quantises on request', async () => {
    expect(ticksOf(await projectOf([on(11, 36), on(470, 36)], {}, { quantisePercent: 100 }), 36)).toEqual([
      0, 960,
    ]);
  });

  it('says what was left out, and takes other channels on request', async () => {
    const bytes = smf([track([on(0, 36), on(0, 60, 90, 2), [0, [0xb9, 4, 9]]])]);
    expect((await read(bytes)).warnings.join(' ')).toMatch(/1 note of other instruments, on channel 2/);
    expect(notesOf((await read(bytes, { channels: [2] })).project)).toMatchObject([
      { note: 60, channel: 10 },
    ]);
  });

  it('becomes a groove from its first bar with a hit', async () => {
    const { text: groove, shortened } = await grooveFromMidi(
      'Pack/Funk/a.mid',
      smf([track(bars('A'.repeat(20)).map(([tick, bytes]) => [tick + 3840, bytes]))]),
    );
    expect([shortened, groove.split('\n')[0]]).toEqual([true, '// tags: pack, funk']);
    expect(ticksOf(project(groove), 36)).toEqual(Array.from({ length: 16 }, (_, bar) => bar * 3840));
  });
});

describe('sloppy wrapping', () => {
  const [first, second] = [track([tempo(0, 500_000), end(0)]), track(BEAT)];
  const stated = (bytes, length) => [...bytes.slice(0, 4), 0, 0, 0, length, ...bytes.slice(8)];
  const whole = smf([first, second]);
  it.each([
    ['the last byte missing', whole.subarray(0, -1)],
    ['the last two bytes missing', whole.subarray(0, -2)],
    ['the end of the last track missing', whole.subarray(0, -3)],
    ['padding between tracks', smf([[...first, 0, 0], second])],
    ['a length of zero', smf([stated(first, 0), stated(second, 0)])],
    ['a length that is too short', smf([first, stated(second, 9)])],
    ['a length that runs into the next track', smf([stated(first, 14), second])],
    ['a length that runs past the file', smf([first, stated(second, 200)])],
    ['litter after the end of a track', smf([chunk('MTrk', [...first.slice(8), 1, 2, 3]), second])],
    ['a last track that is not MIDI', smf([first, second, chunk('MTrk', [0, 1, 2, 0xfe, 0xf4, 7])])],
    ['a header that counts a track too many', smf([first, second], { count: 3 })],
    ['a wrong header length', Uint8Array.from(whole).fill(14, 7, 8)],
    ['a velocity above 127', smf([track([on(0, 36, 200), on(480, 38), end(1920)])])],
    ['a clock byte', smf([track([[0, [0xf8]], ...BEAT])])],
  ])('opens %s, with a warning', async (_, bytes) => {
    const { project: source, warnings } = await read(bytes);
    expect(notesOf(source).map(({ note, tick }) => `${note} ${tick}`)).toEqual(['36 0', '38 960']);
    expect(warnings).toHaveLength(1);
  });

  it.each([
    ['a cut among the notes', whole.subarray(0, -11), [36]],
    ['a cut in the head of a track', smf([second, second.slice(0, 5)]), [36, 38]],
    ['notes after the end', smf([track([on(0, 36), end(1), on(2, 38)])]), [36, 38]],
    ['a broken event', smf([track([on(0, 36), [5, [0x99, 0x99, 1]], on(9, 38)])]), [36]],
    ['a track whose head is lost', smf([second, [0, ...second.slice(1)]]), [36, 38]],
  ])('refuses %s, and offers what is readable', async (_, bytes, notes) => {
    const refusal = await read(bytes).catch((error) => error);
    const { project: source, warnings } = await read(bytes, refusal.remedies.offers[0].options);
    expect(notesOf(source).map(({ note }) => note)).toEqual(notes);
    expect(warnings).toEqual(
      expect.arrayContaining([refusal.message, expect.stringContaining('notes may be missing')]),
    );
  });
});

describe('a constant offset', () => {
  const eighths = (late) =>
    smf([track(Array.from({ length: 8 }, (_, step) => on(step * 240 + late(step), 42)))]);

  it.each([
    ['programmed', () => 12, 0],
    ['played', (step) => 20 + ((step * 5) % 7) - 3, 6],
  ])('is offered for removal when %s', async (_, late, slack) => {
    const { offers } = await read(eighths(late));
    const ticks = ticksOf((await read(eighths(late), offers[0].options)).project, 42);
    expect(Math.max(...ticks.map((tick, step) => Math.abs(tick - step * 480)))).toBeLessThanOrEqual(slack);
  });

  it.each([
    ['straight', () => 0],
    ['swung', (step) => (step % 2) * 25],
    ['loose', (step) => ((step * 17) % 31) - 5 * Math.min(step, 3)],
  ])('is not seen in what is %s', async (_, late) => expect((await read(eighths(late))).offers).toEqual([]));
});

describe('names', () => {
  it.each([
    ['ドラム', [0x83, 0x68, 0x83, 0x89, 0x83, 0x80]],
    ['間奏', [0x8a, 0xd4, 0x91, 0x74]],
    ['ﾄﾞﾗﾑ', [0xc4, 0xde, 0xd7, 0xd1]],
    ['Rock’n’roll', [...Buffer.from('Rock\x92n\x92roll', 'latin1')]],
    ['Répétition', [...Buffer.from('Répétition', 'latin1')]],
  ])('tell Shift-JIS from Windows-1252: %s', async (name, bytes) => {
    expect((await projectOf([meta(0, 6, bytes), ...BEAT])).parts[0].name).toBe(name);
  });
});

describe('refusals', () => {
  const whole = smf([track(BEAT)]);
  it.each([
    ['no notes', smf([track([end(0)])]), /no notes/],
    [
      'no channel 10',
      smf([track([on(0, 60, 90, 1), on(9, 60, 90, 1), on(9, 60, 90, 2)])]),
      /channel 1 \(2 notes\), channel 2/,
    ],
    ['a cut track', whole.subarray(0, whole.length - 5), /truncated: track 1 claims/],
    ['a missing track, with no notes before it', smf([track([end(0)])], { count: 2 }), /promises 2 tracks/],
    ['an event cut by its chunk', smf([chunk('MTrk', [0, 0x99, 36])]), /middle of an event/],
    ['notes after the end', smf([track([on(0, 36), end(1), on(2, 38)])]), /after its end/],
    [
      'a huge claimed length',
      Uint8Array.from([...whole.subarray(0, 18), 0xff, 0xff, 0xff, 0xff]),
      /claims 4294967295 bytes/,
    ],
    [
      'a huge span',
      smf([track([on(0, 36), on(0x0fffffff, 36)])], { division: 1 }),
      /1,000,000 quarter notes/,
    ],
    [
      'a huge number of bars',
      smf([track([meter(0, 1, 256), on(900_000, 36)])], { division: 1 }),
      /250,000 bars/,
    ],
    ['a division of zero', smf([track(BEAT)], { division: 0 }), /division of zero/],
    ['another kind of file', new TextEncoder().encode('<html>'), /not a MIDI file/],
    ['too many bytes', new Uint8Array(17 * 2 ** 20), /limit is 16 MB/],
    [
      'too many notes',
      smf([chunk('MTrk', [0, 0x99, 36, 1].concat(Array(500_000).fill([1, 36, 1]).flat()))]),
      /500,000 notes/,
    ],
  ])('%s', (_, bytes, message) => expect(read(bytes)).rejects.toThrow(message));

  it('ignores an end of track that is absurdly far away', async () => {
    expect((await projectOf([on(0, 36), end(0x0fffffff)])).patterns).toMatchObject([{ lengthTicks: 3840 }]);
  });
});

describe('for any performance', () => {
  const place = fc.oneof(
    fc.nat(80).map((step) => step * 120),
    fc.nat(9600),
  );
  const performance = fc.record({
    division: fc.constantFrom(96, 220, 480, 960),
    notes: fc.uniqueArray(
      fc.tuple(place, fc.constantFrom(22, 36, 38, 42), fc.integer({ min: 1, max: 127 })),
      { minLength: 1, maxLength: 60, selector: ([tick, note]) => `${tick} ${note}` },
    ),
    tempos: fc.uniqueArray(fc.tuple(place, fc.integer({ min: 100_000, max: 2_000_000 })), {
      maxLength: 3,
      selector: ([tick]) => tick,
    }),
    meters: fc.uniqueArray(fc.tuple(place, fc.integer({ min: 1, max: 9 }), fc.constantFrom(4, 8, 16)), {
      maxLength: 3,
      selector: ([tick]) => tick,
    }),
  });
  const fileOf = ({ division, notes, tempos, meters }) =>
    smf(
      [
        track([
          tempo(0, 500_000),
          meter(0, 4, 4),
          ...tempos.map((mark) => tempo(...mark)),
          ...meters.map((mark) => meter(...mark)),
        ]),
        track([...notes.map((note) => on(...note)), end(9600)]),
      ],
      { division },
    );

  it('a round trip keeps every key, velocity, position, tempo and meter', async () => {
    const inForce = (file, type, tick) => {
      const { microsecondsPerBeat, numerator, denominator } = file
        .of(type)
        .findLast((event) => event.tick <= tick);
      return microsecondsPerBeat ?? `${numerator}/${denominator}`;
    };
    const facts = (file) =>
      file.notes
        .map(({ tick, note, velocity }) => [
          Math.round((tick * 960) / file.header.ticksPerBeat),
          note,
          velocity,
          inForce(file, 'setTempo', tick),
          inForce(file, 'timeSignature', tick),
        ])
        .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    await fc.assert(
      fc.asyncProperty(performance, async (played) => {
        const source = checkProject((await read(fileOf(played))).project);
        expect(facts(readSmf(writeMidi(source)))).toEqual(facts(readSmf(fileOf(played))));
      }),
      { numRuns: cases(200) },
    );
  });

  it('a file cut anywhere before its last event is refused', async () => {
    await fc.assert(
      fc.asyncProperty(performance, fc.nat(), async (played, cut) => {
        const bytes = fileOf(played);
        await expect(read(bytes.subarray(0, cut % (bytes.length - 4)))).rejects.toBeInstanceOf(UserError);
      }),
    );
  });

  it('damaged bytes give a valid project or a message, never a crash', async () => {
    await fc.assert(
      fc.asyncProperty(
        performance,
        fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 }),
        async (played, changes) => {
          const bytes = fileOf(played);
          for (const [at, value] of changes) bytes[at % bytes.length] = value;
          const result = await read(bytes).catch((error) => error);
          if (result instanceof Error) expect(result).toBeInstanceOf(UserError);
          else expect(checkProject(result.project)).toEqual(result.project);
        },
      ),
      { numRuns: cases(500) },
    );
  });
});

describe('game charts', () => {
  const chart = (events, options?) =>
    read(smf([track([text(0, 3, 'PART DRUMS'), ...events])]), options).then(({ project: source }) =>
      notesOf(source),
    );
  const pad = (tick, note, velocity = 100) => on(tick, note, velocity, 1);

  it('reads toms under a marker, up to but not at its end', async () => {
    const notes = await chart([
      pad(0, 110),
      [480, [0x80, 110, 0]],
      pad(0, 98),
      pad(480, 98),
      pad(960, 95),
      pad(960, 116),
    ]);
    expect(notes.map(({ note }) => note)).toEqual([48, 42, 36]);
  });

  it('takes blue for the ride in a song without toms, where the animation shows it', async () => {
    expect(await chart([pad(0, 99), pad(0, 42)])).toMatchObject([{ note: 51 }]);
  });

  it('reads dynamics only when they are switched on', async () => {
    const hits = [pad(0, 97, 127), pad(480, 97, 1)];
    expect((await chart(hits)).map(({ velocity }) => velocity)).toEqual([100, 100]);
    expect(
      (await chart([text(0, 1, '[ENABLE_CHART_DYNAMICS]'), ...hits])).map(({ velocity }) => velocity),
    ).toEqual([127, 40]);
  });

  it('swaps red and yellow during a disco mix', async () => {
    const notes = await chart([
      text(0, 1, '[mix 3 drums0d]'),
      pad(0, 97),
      pad(240, 98),
      text(480, 1, '[mix 3 drums0]'),
      pad(480, 97),
    ]);
    expect(notes.map(({ note }) => note)).toEqual([42, 38, 38]);
  });

  it('takes the hardest difficulty, or the one asked for', async () => {
    const hits = [pad(0, 85), pad(0, 60)];
    expect(await chart(hits)).toMatchObject([{ note: 38 }]);
    expect(await chart(hits, { difficulty: 'easy' })).toMatchObject([{ note: 36 }]);
    await expect(chart(hits, { difficulty: 'expert' })).rejects.toThrow('It has hard, easy');
  });
});
