import { strToU8 } from 'fflate';
import { describe, expect, it } from 'vitest';
import { gpif, guitarPro6, guitarPro7, guitarProBinary } from './buildGuitarPro';
import { museScore, musicXml, tag, zipped } from './buildScores';
import { open, placesOf } from './reading';

const CONTAINER = '<container><rootfiles><rootfile full-path="a/song.xml"/></rootfiles></container>';
const FORMATS = {
  musicxml: musicXml,
  mxl: (bars) =>
    zipped({ 'META-INF/container.xml': CONTAINER, 'other.xml': '<x/>', 'a/song.xml': musicXml(bars) }),
  'mscx 2': (bars) => museScore(bars, 2),
  'mscx 3': (bars) => museScore(bars, 3),
  'mscz 4': (bars) =>
    zipped({
      'META-INF/container.xml': CONTAINER,
      'Excerpts/a.mscx': '<x/>',
      'song.mscx': museScore(bars, 4),
    }),
  gp3: (bars) => guitarProBinary(bars, 3),
  gp4: (bars) => guitarProBinary(bars, 4),
  gp5: (bars) => guitarProBinary(bars, 5),
  gpx: guitarPro6,
  gp: guitarPro7,
};
const whole = (key, signs = {}) => ({ ...signs, beats: [{ keys: [key], value: 1 }] });
const keysOf = ({ notes }) => notes.map(({ note }) => note);

describe.each(Object.entries(FORMATS))('%s', (format, write) => {
  it('keeps tuplets, dots, ties, meters, tempos and names', async () => {
    const triplet = { keys: [42], value: 8, tuplet: 3 };
    const reading = await open(
      write([
        {
          name: 'Intro',
          bpm: 90,
          beats: [triplet, triplet, triplet, { keys: [36, 49], dots: 1 }, { value: 8 }, { keys: [38] }],
        },
        {
          name: 'Verse',
          bpm: 132,
          meter: [3, 8],
          beats: [
            { keys: [38], value: 8, tied: true },
            ...Array(7).fill({ keys: [45], value: 16, tuplet: 7 }),
          ],
        },
      ]),
    );
    expect(placesOf(reading)).toBe(
      '42@0 42@0.333 42@0.667 36@1 49@1 38@3 45@4.5 45@4.643 45@4.785 45@4.928 45@5.072 45@5.215 45@5.357',
    );
    expect(reading).toMatchObject({
      warnings: [],
      project: {
        name: 'Café',
        bpm: 90,
        patterns: [{ meter: { beats: 4, unit: 4 } }, { meter: { beats: 3, unit: 8 } }],
        parts: [
          { tick: 0, name: 'Intro' },
          { tick: 3840, name: 'Verse' },
        ],
        tempos: [{ tick: 3840, bpm: 132 }],
      },
    });
  });

  it('plays repeats and endings out', async () => {
    const bars = [
      whole(36, { open: true }),
      whole(37, { ending: [1, 2] }),
      whole(38, { ending: [1, 2], times: 3 }),
      whole(39, { ending: [3] }),
      whole(40),
    ];
    expect(keysOf(await open(write(bars)))).toEqual([36, 37, 38, 36, 37, 38, 36, 39, 40]);
  });

  it.skipIf(/gp[34]/.test(format))('follows D.S. al Coda, back in the tempo of the sign', async () => {
    const reading = await open(
      write([
        whole(36, { bpm: 100 }),
        whole(37, { segno: true }),
        whole(38, { toCoda: true }),
        whole(39, { bpm: 60, dalSegno: true }),
        whole(40, { coda: true }),
      ]),
    );
    expect(keysOf(reading)).toEqual([36, 37, 38, 39, 37, 38, 40]);
    expect(reading.project.tempos.map(({ bpm }) => bpm)).toEqual([60, 100, 60]);
  });

  it('keeps accents, ghosts, flams and rolls as what they are', async () => {
    const beats = [{ accent: true }, { ghost: true }, { grace: 38 }, { value: 8, slashes: 3 }].map(
      (beat) => ({ keys: [38], ...beat }),
    );
    const { project } = await open(write([{ beats: [...beats, { value: 8 }] }]));
    const roll =
      format === 'gp3' ? [{ step: 12 }] : [12, 13].map((step) => ({ step, ratchet: { count: 2 } }));
    expect(project.patterns[0].lanes[0].hits).toMatchObject([
      { velocity: 127 },
      { velocity: 40 },
      { velocity: 100, flamTicks: 48 },
      ...roll,
    ]);
  });

  it('strikes the note that a roll is tied to, across a bar line too', async () => {
    const roll = [{ value: 2, dots: 1 }, { value: 8 }, { keys: [38], value: 8, slashes: 3 }];
    const reading = await open(write([{ beats: roll }, { beats: [{ keys: [38], value: 1, tied: true }] }]));
    expect(placesOf(reading)).toBe(format === 'gp3' ? '38@3.5' : '38@3.5 38@3.625 38@3.75 38@3.875 38@4');
  });

  const said = (key, words, signs = {}) => ({ ...signs, beats: [{ keys: [key], value: 1, words }] });

  it.each(['Play 4x', 'x4', '(4 times)', '4 fois'])('takes a repeat’s count from “%s”', async (words) => {
    const reading = await open(write([whole(35), said(36, words, { open: true, times: 2 }), whole(38)]));
    expect([keysOf(reading), reading.warnings]).toEqual([[35, 36, 36, 36, 36, 38], []]);
  });

  it('follows jumps, names and stickings that are only words', async () => {
    const reading = await open(write([said(36, 'Fine'), said(38, 'L'), said(42, 'D.C. al Fine')]));
    expect([keysOf(reading), reading.warnings]).toEqual([[36, 38, 42, 36], []]);
    expect(JSON.stringify(reading.project)).toContain('"sticking":"L"');
  });

  it('names the words that it does not follow, with their bars', async () => {
    const bars = [
      said(36, '2x only', { open: true, times: 2 }),
      said(38, 'Fill'),
      said(38, 'Play 4x'),
      said(38, 'Fill'),
    ];
    const reading = await open(write([...bars, said(42, 'x4', { open: true, times: 3 })]));
    expect(keysOf(reading)).toEqual([36, 36, 38, 38, 38, 42, 42, 42]);
    expect(reading.warnings).toEqual([
      'Words that were not followed: “2x only” (bar 1), “Fill” (bars 2, 4), “Play 4x” (bar 3), “x4” (bar 5).',
    ]);
  });

  it('refuses a file that is cut anywhere, and says so', async () => {
    const written = write([whole(36), whole(38)]);
    const bytes = typeof written === 'string' ? strToU8(written) : written;
    for (const share of [0.3, 0.6, 0.95]) {
      const cut = open(bytes.subarray(0, Math.floor(bytes.length * (format === 'gpx' ? share / 2 : share))));
      await expect(cut).rejects.toThrow('cut short');
    }
  });
});

describe('Guitar Pro', () => {
  it('keeps every key of an old file, and songs of over a thousand bars', async () => {
    const keys = Array.from({ length: 1100 }, (_, index) => 27 + (index % 61));
    expect(
      keysOf(
        await open(
          guitarProBinary(
            keys.map((key) => whole(key)),
            5,
          ),
        ),
      ),
    ).toEqual(keys);
  });

  it('takes a track on channel 10 for drums, and names the tracks of a file with none', async () => {
    expect(keysOf(await open(guitarProBinary([whole(38)], 4, { flagged: false })))).toEqual([38]);
    await expect(open(guitarProBinary([whole(5)], 4, { flagged: false, channel: 1 }))).rejects.toThrow(
      'no drum part. Its parts are: Drums.',
    );
  });

  it('reads version 6 by element, by its own key, and by instrument', async () => {
    const reading = await open(guitarPro6([[15, 2], [10, 1], [1, 2], [13, 1], 75].map((key) => whole(key))));
    expect(keysOf(reading)).toEqual([53, 46, 37, 49, 75]);
    expect(reading.project.drums.map(({ name }) => name)).toContain('Half-open hat');
    expect(keysOf(await open(guitarPro6([whole([0, 0]), whole([1, 0])], 'bngKit')))).toEqual([60, 61]);
  });

  it('repeats bars by their signs', async () => {
    const signs = ['FirstOfDouble', 'SecondOfDouble', 'Simple'].map((simile) => ({
      simile,
      beats: [{ value: 1 }],
    }));
    expect(keysOf(await open(guitarPro7([whole(36), whole(38), ...signs])))).toEqual([36, 38, 36, 38, 38]);
  });

  it('makes triplet feel the project’s swing, which leaves sixteenths even', async () => {
    const beats = [8, 8, 16, 16, 16, 16, 2].map((value) => ({ keys: [42], value }));
    const reading = await open(guitarProBinary([{ beats }], 5, { swung: true }));
    expect(placesOf(reading)).toBe('42@0 42@0.667 42@1 42@1.25 42@1.5 42@1.75 42@2');
    expect(reading.project.swing).toEqual({ percent: 200 / 3, unit: 8 });
  });

  it('knows a locked file', async () => {
    const scrambled = [...gpif([whole(36)], 7)].reverse().join('');
    await expect(open(zipped({ 'Content/score.gpif': scrambled }))).rejects.toThrow('encrypted');
  });
});

describe('MuseScore', () => {
  it('repeats one and two bars by their signs, and makes a short first bar a pickup', async () => {
    const rest = tag('Rest', tag('durationType', 'measure'));
    const reading = await open(
      museScore(
        [
          { len: '1/4', beats: [{ keys: [45] }] },
          whole(36),
          whole(38),
          { repeatCount: 1, raw: rest },
          { repeatCount: 2, raw: tag('MeasureRepeat', tag('subtype', 2)) },
          { raw: tag('RepeatMeasure') },
        ],
        4,
      ),
    );
    expect(placesOf(reading)).toBe('45@0 36@1 38@5 36@9 38@13 38@17');
    expect([reading.project.pickup, reading.project.patterns[0].name]).toEqual([true, 'Pickup']);
  });

  it('sounds a marching drum as its name says, on its own key', async () => {
    const named = museScore([whole(50)]).replace(
      '</useDrumset>',
      `$&${tag('Drum', tag('name', 'Battery Snare'), 'pitch="50"')}`,
    );
    expect((await open(named)).project.drums).toMatchObject([
      { note: 50, articulation: 'snare', name: 'Battery Snare' },
    ]);
  });
});

describe('MusicXML', () => {
  it('is not taken for MuseScore because it was exported from a file of that kind', async () => {
    const zip = zipped({ 'META-INF/container.xml': CONTAINER, 'song.mscx.xml': musicXml([whole(36)]) });
    expect(keysOf(await open(zip))).toEqual([36]);
  });

  const note = (place, head = 'normal', more = '') =>
    tag('note', [
      tag('unpitched', [tag('display-step', place[0]), tag('display-octave', place[1])]),
      tag('duration', 1),
      more,
      tag('notehead', head),
    ]);
  const score = (...parts) =>
    tag('score-partwise', [
      tag(
        'part-list',
        parts.map(([name, declared], index) =>
          tag('score-part', [tag('part-name', name), declared], `id="P${index}"`),
        ),
      ),
      parts.map(([, , ...measures], index) =>
        tag(
          'part',
          measures.map((measure) => tag('measure', measure)),
          `id="P${index}"`,
        ),
      ),
    ]);
  const instrument = (id, name, key?) => [
    tag('score-instrument', tag('instrument-name', name), `id="${id}"`),
    key && tag('midi-instrument', tag('midi-unpitched', key), `id="${id}"`),
  ];
  const on = (id) => note('C5', 'normal', `<instrument id="${id}"/>`);

  it('goes by place and head when nothing names the drums, and says so', async () => {
    const ringed = note('G5', 'x', tag('notations', tag('technical', '<open-string/>')));
    const reading = await open(
      score([
        'Drum Set',
        '',
        [note('F4'), note('C5'), note('G5', 'x'), ringed],
        [note('D4', 'x'), note('F5', 'diamond')],
      ]),
    );
    expect(keysOf(reading)).toEqual([36, 38, 42, 46, 44, 53]);
    expect(reading.warnings).toEqual([expect.stringContaining('places on the staff')]);
  });

  it.each([
    ['keys from 1', [instrument('a', 'Kick', 37), instrument('b', 'Cymbals', 43)]],
    ['keys from 0, as names', [instrument('a', '36', 36), instrument('b', '42', 42)]],
    ['keys from 0, by their names', [instrument('a', 'Kick', 36), instrument('b', 'Closed Hi-Hat', 42)]],
    ['names alone', [instrument('a', 'Bass Drum'), instrument('b', 'Hi-hat')]],
    [
      'keys that the names contradict',
      [instrument('a', 'Bass Drum 1', 2), instrument('b', 'Closed High Hat', 77)],
    ],
  ])('finds the drums from %s', async (_, declared) => {
    expect(keysOf(await open(score(['Drums', declared, [on('a'), on('b')]])))).toEqual([36, 42]);
  });

  it('takes every drum part, or those chosen', async () => {
    const piano = tag('note', [tag('pitch', [tag('step', 'C'), tag('octave', 4)]), tag('duration', 1)]);
    const band = score(['Piano', '', piano], ['Snare Drum', '', note('B4')], ['Cowbell', '', note('B4')]);
    expect(await open(band)).toMatchObject({
      notes: { length: 2 },
      choices: {
        scoreParts: [
          { label: 'Snare Drum: 1 note', taken: true },
          { value: 2, taken: true },
        ],
      },
    });
    expect(keysOf(await open(band, { scoreParts: [2] }))).toEqual([56]);
    await expect(open(band, { scoreParts: [3] })).rejects.toThrow(
      'no drum part 3. The score has 1 “Snare Drum”, 2 “Cowbell”.',
    );
    await expect(open(score(['Piano', '', piano]))).rejects.toThrow('no drum part. Its parts are: Piano.');
  });

  it('follows signs that are only words, bar repeats with no notes, and a second voice', async () => {
    const words = (text) => tag('direction', tag('direction-type', tag('words', text)));
    const simile = (type) =>
      tag('attributes', tag('measure-style', tag('measure-repeat', 1, `type="${type}"`)));
    const voices = [
      note('C5'),
      tag('forward', tag('duration', 3)),
      tag('backup', tag('duration', 2)),
      note('F4'),
      words('Fine'),
    ];
    const reading = await open(
      score(['Drums', '', voices, simile('start'), [simile('stop'), words('D.C. al Fine')]]),
    );
    expect(placesOf(reading)).toBe('38@0 36@2 38@4 36@6 38@12 36@14');
  });

  it('reads a timewise score, in UTF-16', async () => {
    const text = tag(
      'score-timewise',
      [note('F4'), note('C5')].map((one) => tag('measure', tag('part', one, 'id="P"'))),
    );
    expect(keysOf(await open(new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le'))))).toEqual([36, 38]);
  });
});

describe('limits', () => {
  const song = musicXml([whole(36)]);
  const locked = zipped({ 'song.mscx': museScore([whole(36)]) });
  locked[Buffer.from(locked).lastIndexOf('PK\x01\x02') + 8] |= 1;
  const huge = zipped({ 'song.mscx': 'x' });
  new DataView(huge.buffer).setUint32(22, 65 * 2 ** 20, true);

  it.each([
    [
      'entities',
      song.replace('<score-p', '<!DOCTYPE score-partwise [<!ENTITY a "b">]>$&'),
      'defines XML entities',
    ],
    ['deep nesting', song.replace('<work>', `${'<a>'.repeat(100_000)}$&`), 'more than 100 deep'],
    ['a wrong tag', song.replace('</work-title>', '</title>'), /damaged: .*work-title \(line 2/],
    ['another kind of XML', '<html></html>', 'starts with <html>'],
    ['a zip with a password', locked, 'encrypted'],
    ['a zip that unpacks past the limit', huge, 'more than 64 MB'],
  ])('refuses %s', (_, contents, message) => expect(open(contents, {}, 'file.xml')).rejects.toThrow(message));
});
