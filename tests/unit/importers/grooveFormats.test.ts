import { describe, expect, it } from 'vitest';
import { readText } from '../../../src/formats/importers/read';
import { tag } from './buildScores';
import { open, placesOf } from './reading';

const fields = (values) => Object.entries(values).map(([name, value]) => tag(name, value));

describe('Hydrogen', () => {
  const note = (instrument, position, more = {}) =>
    tag('note', fields({ instrument, position, velocity: 0.8, ...more }));
  const pattern = (name, size, ...notes) => tag('pattern', [fields({ name, size }), tag('noteList', notes)]);
  const song = (patterns, columns, more = {}) =>
    tag('song', [
      fields({ bpm: 100, ...more }),
      tag(
        'instrumentList',
        [
          [7, 'Kick'],
          [2, 'Stick'],
          [4, 'Closed HH'],
          [5, 'FX'],
        ].map(([id, name]) => tag('instrument', fields({ id, name, midiOutNote: 60 }))),
      ),
      tag('patternList', patterns),
      tag(
        'patternSequence',
        columns.map((names) =>
          tag(
            'group',
            names.map((name) => tag('patternID', name)),
          ),
        ),
      ),
    ]);

  it('keeps its patterns, stacked, virtual, odd and unused, with the timeline', async () => {
    const patterns = [
      pattern('Beat', 192, note(7, 0), note(7, 192)),
      pattern('Hats', 96, note(4, 48)),
      pattern('Odd', 223, note(2, 222)),
      pattern('Spare', 192, note(2, 0)),
    ];
    const reading = await open(
      song(patterns, [['Beat'], ['Beat'], ['Beat', 'Hats'], [], ['Odd'], ['Beat']], {
        virtualPatternList: tag('pattern', fields({ name: 'Odd', virtual: 'Hats' })),
        BPMTimeLine: tag('newBPM', fields({ BAR: 1, BPM: 140 })),
        timeLineTag: tag('newTAG', fields({ BAR: 2, TAG: 'Chorus' })),
      }),
    );
    expect(placesOf(reading)).toBe('36@0 36@4 36@8 42@9 42@17 37@20.625 36@20.646');
    expect(reading.project.patterns.map(({ name }) => name)).toEqual([
      'Beat',
      'Beat + Hats',
      'Rest',
      'Odd',
      'Spare',
    ]);
    expect(reading.project.song).toMatchObject([{ repeats: 2 }, {}, {}, {}, { patternId: 'p1' }]);
    expect(reading.project).toMatchObject({
      tempos: [{ tick: 3840, bpm: 140 }],
      parts: expect.arrayContaining([{ tick: 7680, name: 'Chorus' }]),
    });
  });

  it('keeps swing as swing, on any grid, with lead, chance and pitch', async () => {
    const notes = [
      note(4, 12),
      note(4, 24, { leadlag: -0.5 }),
      note(7, 12),
      note(7, 16),
      note(2, 0, { probability: 0, key: 'D0' }),
    ];
    const reading = await open(song([pattern('A', 192, ...notes)], [['A']], { swing_factor: '0,5' }));
    expect(placesOf(reading)).toBe('36@0.313 42@0.313 36@0.333 42@0.448');
    expect(reading.project.swing).toEqual({ percent: 62.5, unit: 16 });
    expect(reading.project.patterns[0].lanes.slice(0, 2)).toMatchObject([
      { hits: [{ step: 1, nudgeTicks: 0 }, { nudgeTicks: -50 }] },
      { hits: [{ chancePercent: 0, soundLocks: { tuneSemitones: 2 } }] },
    ]);
  });

  it('says what it guessed and left out', async () => {
    const { warnings } = await open(
      song([pattern('A', 192, note(5, 0), note(7, 0, { note_off: 'true' }), note(99, 0))], [['A', 'Gone']]),
    );
    expect(warnings.join(' ')).toMatch(/MIDI notes: FX.*1 stop note.*1 note on instruments.*lacks: Gone/);
  });

  it('reads a pattern file by its kit or its types, and the letters of an early version', async () => {
    const file = (kit) =>
      tag('drumkit_pattern', [
        tag('drumkit_name', kit),
        pattern('Caf&#xC3;&#xA9;', 192, note(4, 0), note(4, 48, { type: 'Hi-hat Open' })),
      ]);
    const reading = await open(file('TR808EmulationKit'));
    expect([placesOf(reading), reading.project.patterns[0].name, reading.warnings]).toEqual([
      '39@0 46@1',
      'Café',
      [],
    ]);
    expect((await open(file('Mine'))).warnings).toEqual([expect.stringContaining('“Mine”')]);
  });
});

describe('GrooveScribe', () => {
  const link = (query) => open(`https://example.org/gscribe/?${query}\n`);

  it('reads rows, tempo, title and swing, encoded or not', async () => {
    const reading = await link(
      'timesig=2/4&Div=8&Tempo=96&Tempo=50&Swing=20&Title=Caf%C3%A9+two&H=%7Cx+o-%7C&S=|--O-|&K=|X---|',
    );
    expect(placesOf(reading)).toBe('35@0 42@0 44@0 42@0.6 38@1 46@1');
    expect(reading.project).toMatchObject({
      name: 'Café two',
      bpm: 96,
      swing: { percent: 60, unit: 8 },
      song: [],
    });
  });

  it('keeps flams, drags, buzzes and stickings', async () => {
    const { project } = await link('Div=16&H=|-|&K=|-|&S=|f---d---b---g---|&Stickings=|R-----------l---|');
    expect(project.patterns[0].lanes[0].hits).toMatchObject([
      { flamTicks: 48, sticking: 'R' },
      { step: 4, nudgeTicks: -96 },
      { step: 4, flamTicks: 48 },
      { ratchet: { count: 3 } },
      { velocity: 50, sticking: 'L' },
    ]);
  });

  it('plays the usual rows for absent ones, and fits rows of another length', async () => {
    expect(placesOf(await link('Div=8&H=xo'))).toBe('35@0 42@0 38@1 35@2 46@2 38@3');
  });

  it('refuses a short link, and leaves a tab that cites a link a tab', async () => {
    await expect(readText('https://gscribe.com/share/abc')).rejects.toThrow('short links');
    await expect(link('TimeSig=4/5')).rejects.toThrow('TimeSig is “4/5”');
    expect((await readText('https://example.org/?Div=8\nHH|x-x-x-x-|\n\nHH|xxxxxxxx|')).format).toBe('tab');
  });
});
