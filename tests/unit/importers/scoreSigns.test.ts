import { describe, expect, it } from 'vitest';
import { decodeUtf8OrLegacy } from '../../../src/formats/scanning/decodeText';
import { guitarPro7, guitarProBinary } from './buildGuitarPro';
import { museScore, musicXml, tag, zipped } from './buildScores';
import { open, placesOf } from './reading';

const whole = (key, signs = {}, marks = {}) => ({ ...signs, beats: [{ keys: [key], value: 1, ...marks }] });
const keysOf = ({ notes }) => notes.map(({ note }) => note);
const velocitiesOf = ({ notes }, key) =>
  notes.filter(({ note }) => note === key).map(({ velocity }) => velocity);
const direction = (shown, more = '') => tag('direction', [tag('direction-type', shown), more]);
const articulation = (name) => tag('Articulation', tag('subtype', name));
const soundsOf = ({ project }) => project.drums.map(({ articulation: id, note }) => id ?? note);

describe('rings and pluses', () => {
  it.each([
    ['MusicXML', musicXml, tag('technical', '<open-string/>'), tag('technical', '<stopped/>')],
    ['MuseScore', museScore, articulation('brassMuteOpen'), articulation('brassMuteClosed')],
    ['MuseScore 2', (bars) => museScore(bars, 2), articulation('ouvert'), articulation('plusstop')],
  ])('open and close the hat of a chord in %s', async (_, write, ring, plus) => {
    const beats = [
      { keys: [38, 42], marks: ring },
      { keys: [46], marks: plus },
      { keys: [42], words: 'o' },
      { keys: [42] },
    ];
    const reading = await open(write([{ beats }, whole(49, {}, { marks: plus })]));
    expect(placesOf(reading)).toBe('38@0 46@0 42@1 46@2 42@3 49@4');
    expect(reading.warnings).toEqual(['Not followed: open or closed sign (bar 2).']);
  });
});

describe('dynamics', () => {
  const quarters = (key, ...marks) => [0, 1, 2, 3].map((beat) => ({ keys: [key], ...marks[beat] }));

  it('hold from their place in time, in every voice', async () => {
    const bars = [
      { beats: [...quarters(42, {}, {}, { dynamic: 'pp' }), ...quarters(36, { before: 'AGAIN' })] },
    ];
    for (const text of [
      musicXml(bars).replace('AGAIN', tag('backup', tag('duration', 3360))),
      museScore(bars).replace('AGAIN', '</voice><voice>'),
    ])
      expect(velocitiesOf(await open(text), 36)).toEqual([100, 100, 45, 45]);
  });

  it.each([musicXml, museScore])('that mark one note leave the rest alone', async (write) => {
    const beats = quarters(38, { dynamic: 'mp' }, { dynamic: 'sfz' }, { dynamic: 'fp' });
    expect(velocitiesOf(await open(write([{ beats }])), 38)).toEqual([75, 102, 100, 60]);
  });

  const hairpin = tag(
    'Spanner',
    [tag('HairPin', tag('subtype', 0)), tag('next', tag('location', tag('measures', 1)))],
    'type="HairPin"',
  );
  const growing = { dynamic: 'p', marks: tag('Hairpin', 'Crescendo') };
  it.each([
    [
      'MusicXML',
      musicXml,
      [{ dynamic: 'p', before: direction('<wedge type="crescendo"/>') }],
      direction('<wedge type="stop"/>'),
    ],
    ['MuseScore', museScore, [{ dynamic: 'p', before: hairpin }], ''],
    ['Guitar Pro', guitarPro7, Array(4).fill(growing), ''],
  ])(
    'climb along a hairpin in %s, which is reported if it leads to none',
    async (_, write, marks, before) => {
      const withEnd = (dynamic) =>
        open(write([{ beats: quarters(38, ...marks) }, whole(38, {}, { before, dynamic })]));
      expect(velocitiesOf(await withEnd('f'), 38)).toEqual([60, 70, 80, 90, 100]);
      expect((await withEnd('p')).warnings).toEqual([
        'Not followed: hairpin that leads to no dynamic (bar 1).',
      ]);
    },
  );
});

describe('what is not followed', () => {
  it.each([
    ['MusicXML', musicXml, { marks: '<fermata/>' }, { marks: tag('ornaments', '<new-thing/>') }, 'new thing'],
    ['MuseScore', museScore, { before: '<Fermata/>' }, { marks: '<NewThing/>' }, 'new thing'],
    [
      'MuseScore 2',
      (bars) => museScore(bars, 2),
      { marks: articulation('fermata') },
      { marks: articulation('staccato') },
      'staccato',
    ],
  ])('is named with its bar in %s', async (_, write, fermata, other, name) => {
    const { warnings } = await open(write([whole(36, {}, fermata), whole(36), whole(38, {}, other)]));
    expect(warnings).toEqual([`Not followed: fermata (bar 1), ${name} (bar 3).`]);
  });

  it('is named with its bar in Guitar Pro', async () => {
    const { warnings } = await open(
      guitarPro7([whole(36), whole(38, {}, { marks: tag('Fadding', 'FadeIn') })]),
    );
    expect(warnings).toEqual(['Not followed: fade (bar 2).']);
  });

  it('is named in Hydrogen', async () => {
    const note = tag('note', [tag('position', 0), tag('instrument', 0), tag('newThing', 1)]);
    const song = tag('song', [
      tag('patternList', tag('pattern', [tag('name', 'A'), tag('noteList', note)])),
      tag('automationPaths', tag('path', '<point x="2.5" y="0.4"/>')),
    ]);
    expect((await open(song)).warnings).toContain('Not followed: velocity automation (column 3), new thing.');
  });

  it('is named in a GrooveScribe link', async () => {
    const { warnings } = await open('https://a.example/?Div=8&H=xxxxxxxx&S=--o---z-&K=o-o&T5=o');
    expect(warnings).toEqual([
      expect.stringContaining('K row has 3 steps for 8'),
      'Not followed, in the link: t5.',
      'Not followed: the mark z in row S (bar 1).',
    ]);
  });
});

describe('tremolos', () => {
  const ALTERNATING = '48@0 43@0.25 48@0.5 43@0.75 48@1 43@1.25 48@1.5 43@1.75';

  it('between two notes alternate them', async () => {
    const halved = tag('time-modification', [tag('actual-notes', 2), tag('normal-notes', 1)]);
    const beats = (type) => ({ marks: tag('ornaments', tag('tremolo', 2, `type="${type}"`)) });
    const xml = musicXml([
      {
        beats: [
          { keys: [48], ...beats('start') },
          { keys: [43], ...beats('stop') },
        ],
      },
    ]);
    expect(placesOf(await open(xml.replaceAll('quarter</type>', `half</type>${halved}`)))).toBe(ALTERNATING);
    const duration = tag('duration', '1/4');
    const pair = [
      { keys: [48], value: 2, marks: [duration, tag('Tremolo', tag('subtype', 'c16'))] },
      { keys: [43], value: 2, marks: duration },
    ];
    expect(placesOf(await open(museScore([{ beats: pair }])))).toBe(ALTERNATING);
  });

  it('outlast a louder plain note on the same drum', async () => {
    const beats = [
      { keys: [38], accent: true },
      { keys: [38], slashes: 3, before: '</voice><voice>' },
    ];
    expect((await open(museScore([{ beats }]))).notes).toHaveLength(8);
  });

  it('that are switched off are one stroke', async () => {
    const marks = tag('TremoloSingleChord', [tag('subtype', 'r32'), tag('play', 0)]);
    expect(placesOf(await open(museScore([whole(38, {}, { marks })], 4)))).toBe('38@0');
  });
});

describe('instruments', () => {
  const change = (inside) => ({ before: tag('InstrumentChange', tag('Instrument', inside)) });

  it('change between drums and tuned ones in MuseScore', async () => {
    const bars = [
      whole(36),
      whole(72, {}, change(tag('longName', 'Bells'))),
      whole(38, {}, change(tag('useDrumset', 1))),
    ];
    const reading = await open(museScore(bars));
    expect([placesOf(reading), reading.warnings]).toEqual([
      '36@0 38@8',
      ['Not followed: notes for Bells (bar 2).'],
    ]);
    expect(placesOf(await open(museScore(bars).replace('<useDrumset>1', '<useDrumset>0')))).toBe('38@8');
  });

  it('change between drums and tuned ones in MusicXML', async () => {
    const before = tag(
      'sound',
      tag('instrument-change', tag('instrument-sound', 'pitched-percussion.xylophone'), 'id="I38"'),
    );
    const moved = tag('sound', tag('midi-instrument', tag('midi-unpitched', 57), 'id="I38"'));
    const reading = await open(
      musicXml([whole(38), whole(38, {}, { before }), whole(38, {}, { before: moved })]),
    );
    expect([placesOf(reading), reading.warnings]).toEqual([
      '38@0 56@8',
      ['Not followed: notes for a tuned instrument (bar 2).'],
    ]);
  });

  it.each([
    ['mdl.drum.snare-drum', 'Hit', 'snare'],
    ['drum.snare-drum', 'Ping Shot', 'snare.rimshot'],
    ['drum.snare-drum', 'Sticks In', 'sticks'],
    ['drum.snare-drum', 'Cowbell', 'cowbell'],
    ['mdl.drum.tenor-drum', 'Hit Drum 4', 'tom5'],
    ['drum.tenor-drum', 'Spock 1 Rim', 'tom1.rim'],
    ['drum.bass-drum', 'Hit Unison', 'kick'],
    ['metal.cymbal.crash', 'Zing', 'crash1'],
  ])('of a marching part say what a drum is: %s, %s', async (sound, name, wanted) => {
    const drum = tag('instrumentId', sound) + tag('Drum', tag('name', name), 'pitch="47"');
    const key = wanted === 'cowbell' ? 47 : 60;
    const text = museScore([whole(key)]).replace('</useDrumset>', `$&${drum.replace('47', `${key}`)}`);
    expect(soundsOf(await open(text))).toEqual([wanted]);
  });

  it('of a pipe band give each hand a key, which is a sticking', async () => {
    const drum = tag('instrumentId', 'drum.snare-drum') + tag('Drum', tag('name', 'Left'), 'pitch="60"');
    const { project } = await open(
      museScore([whole(60, {}, { words: 'z' })]).replace('</useDrumset>', `$&${drum}`),
    );
    expect(project.drums).toMatchObject([{ articulation: 'snare' }]);
    expect(project.patterns[0].lanes[0].hits[0]).toMatchObject({ sticking: 'L', ratchet: { count: 2 } });
  });

  it('of a marching part say what a drum is in MusicXML, by the part’s name', async () => {
    expect(keysOf(await open(musicXml([whole(60)]).replace('>Drums<', '>Snare Line<')))).toEqual([38]);
  });

  it.each([
    ['Snare Drum', 38, 38, 1],
    ['Snare Drum', 39, 38, 0],
    ['Bass Drum', 36, 35, 0],
  ])('named %s with midi-unpitched %i play %i', async (name, stated, key, warnings) => {
    const reading = await open(musicXml([whole(stated - 1)]).replace('>Drum<', `>${name}<`));
    expect([keysOf(reading), reading.warnings.length]).toEqual([[key], warnings]);
  });
});

describe('form and time', () => {
  const tempoAt = async (contents) => (await open(contents)).summary.join(' ');

  it('plays a note only on the passes that it names', async () => {
    const text = musicXml([
      {
        times: 3,
        beats: [
          { keys: [36], value: 2 },
          { keys: [38], value: 2, before: 'ONLY' },
        ],
      },
    ]);
    expect(keysOf(await open(text.replace('ONLY<note', '<note time-only="2"')))).toEqual([36, 36, 38, 36]);
  });

  it('takes a repeat again after a jump, where it says so', async () => {
    const text = musicXml([whole(36, { times: 2 }), whole(38, {}, { words: 'D.C.' })]);
    expect(keysOf(await open(text))).toEqual([36, 36, 38, 36, 38]);
    expect(keysOf(await open(text.replace('times=', 'after-jump="yes" times=')))).toEqual([
      36, 36, 38, 36, 36, 38,
    ]);
  });

  it('goes back no further than a section break, and on from a Fine to the next section', async () => {
    const before = tag('LayoutBreak', [tag('subtype', 'section'), tag('pause', 0)]);
    const bars = [
      whole(36, {}, { before }),
      whole(37, { times: 2 }, { before }),
      whole(38, {}, { words: 'Fine' }),
      whole(39, {}, { before, words: 'D.C. al Fine' }),
      whole(40),
    ];
    const reading = await open(museScore(bars));
    expect([keysOf(reading), reading.warnings]).toEqual([[36, 37, 37, 38, 39, 38, 40], []]);
  });

  it('takes a time signature after a bar’s notes for the next bar’s', async () => {
    const warning = tag('TimeSig', [tag('sigN', 2), tag('sigD', 4)]);
    const text = museScore([whole(36), { meter: [2, 4], beats: [{ keys: [38], value: 2 }] }]);
    expect(placesOf(await open(text.replace('</Chord>', `$&${warning}`)))).toBe('36@0 38@4');
  });

  it('repeats the voices that a bar with a repeat sign does not spell out', async () => {
    const second = '</voice><voice>';
    const kick = (value) => tag('Chord', [tag('durationType', value), tag('Note', tag('pitch', 36))]);
    const first = {
      beats: [
        { keys: [42], value: 1 },
        { keys: [36], value: 1, before: second },
      ],
    };
    const text = museScore([first, { raw: [tag('RepeatMeasure'), second, kick('half'), kick('half')] }]);
    expect(placesOf(await open(text))).toBe('36@0 42@0 36@4 42@4 36@6');
  });

  it.each([musicXml, museScore])('gives a pickup the tempo of the first full bar', async (write) => {
    const { project } = await open(write([{ len: '1/4', beats: [{ keys: [38] }] }, whole(36, { bpm: 66 })]));
    expect(project.bpm).toBe(66);
  });

  it('follows a tempo that is only words, and the swing of a style file', async () => {
    expect(await tempoAt(musicXml([whole(36, {}, { words: '♩ = 84' })]))).toContain('84 BPM');
    const style = tag('museScore', tag('Style', [tag('swingUnit', 'eighth'), tag('swingRatio', 75)]));
    const eighths = museScore([{ beats: Array(2).fill({ keys: [42], value: 8 }) }], 4);
    expect(placesOf(await open(zipped({ 'a.mscx': eighths, 'score_style.mss': style })))).toBe(
      '42@0 42@0.75',
    );
  });

  it.each([3, 4, 5])('spreads a tempo change of Guitar Pro %i over its beats', async (version) => {
    const { project } = await open(
      guitarProBinary([whole(36), whole(38, { bpm: 60 }, { rampBeats: 3 })], version),
    );
    expect(JSON.stringify(project)).toContain('"rampTicks":2880');
  });
});

describe('code pages', () => {
  it.each([
    ['Ритм гитара', 'd0e8f2ec20e3e8f2e0f0e0'],
    ['БАРАБАНЫ', 'c1c0d0c0c1c0cddb'],
    ['ドラム', '836883898380'],
    ['드럼 파트', 'b5e5b7b320c6c4c6ae'],
    ['架子鼓', 'bcdcd7d3b9c4'],
    ['Wstęp głośno', '577374ea702067b36f9c6e6f'],
    [
      'Batería, introdução — Schlüssel ——',
      '4261746572ed612c20696e74726f6475e7e36f2097205363686cfc7373656c209797',
    ],
    ['×× ·· ½ «é»', 'd7d720b7b720bd20abe9bb'],
  ])('%s', async (name, hex) => {
    const bytes = Buffer.from(hex, 'hex');
    expect(decodeUtf8OrLegacy(bytes)).toBe(name);
    const file = guitarProBinary(
      [whole(36, { name: bytes.toString('latin1') }), whole(38, { name: 'B' })],
      4,
    );
    // Its title is the only other text that is not ASCII.
    file[file.indexOf(0xe9)] = 0x65;
    expect(JSON.stringify((await open(file)).project)).toContain(name);
  });
});

describe('limits', () => {
  const score = (inside) => zipped({ 'a.musicxml': tag('score-partwise', tag('part', inside)) });

  it.each([
    ['100,000 written bars', () => '<measure/>'.repeat(100_001)],
    ['500,000 written notes', () => tag('measure', '<note/>'.repeat(500_001))],
    ['1,500,000 XML elements', () => '<a/>'.repeat(1_500_000)],
  ])('refuses more than %s before parsing', (limit, inside) =>
    expect(open(score(inside()), {}, 'a.mxl')).rejects.toThrow(`more than ${limit}, which is the limit`),
  );

  it('counts the strokes of rolls', () =>
    expect(open(musicXml([whole(38, { times: 20_000 }, { slashes: 3 })]))).rejects.toThrow('500,000 notes'));
});
