import { describe, expect, it } from 'vitest';
import { readText } from '../../../src/formats/importers/read';
import { notesOf } from '../helpers';

async function read(text) {
  const reading = await readText(text);
  const hits = notesOf(reading.project).map(({ note, tick }) => `${note}@${Number((tick / 960).toFixed(2))}`);
  return { ...reading, hits: hits.join(' ') };
}

describe('MML files', () => {
  it('from MabiIcco give their drum tracks, with the title, meter, tempo, start and markers', async () => {
    const { format, hits, project, warnings } = await read(
      [
        '[mml-score]\nversion=1\ntitle=Waltz\ntime=3/4\ntempo=0T90\nstartOffset=288',
        'mml-track=MML@o5cde,,;\nname=Lute\nprogram=0',
        'startDelta=-96\nmml-track=MML@o2cd,o2f+,;\nIDATA=H4sI/+==\nname=Kit\nprogram=27',
        '[marker]\n288=Verse',
      ].join('\n'),
    );
    expect([format, hits, project.name, project.bpm]).toEqual(['mml', '36@2 42@2 38@3', 'Waltz', 90]);
    expect([project.patterns[0].meter.beats, project.parts.at(-1).name]).toEqual([3, 'Verse']);
    expect(warnings).toEqual(['Left out, as they are not drums: Lute.']);
  });

  it('move a kit that is written in octave 3 down to the drums', async () =>
    expect((await read('[mml-score]\nmml-track=MML@<cdf+,,;\nprogram=27')).hits).toBe('36@0 38@1 42@2'));

  it('from 3MLE play their channels together', async () => {
    const text =
      '[Settings]\nTitle=Two\n[Channel1]\n//#using_channel = 0\n@27 o2 c\nd\n[Channel2]\no2 y7,90 f+2f+\n[3MLE EXTENSION]\nd=iQEAAE';
    expect((await read(text)).hits).toBe('36@0 42@0 38@1 42@2');
    await expect(readText(text.replace('f+2', 'f+z'))).rejects.toThrow(/line 8, column 12.*MML/);
  });

  it('are found among the words of a post', async () =>
    expect((await read('Here is my beat!\nDrums: MML@o2cd,,;\nEnjoy')).hits).toBe('36@0 38@1'));
});

describe('Mellow D files', () => {
  it.each([
    [
      'variables, indexes and a repeat',
      'def percussion block kit\nboth ->* (snare, bass)\nbeat -> <q, e>\nkit { 2 * { [both:1]*beat } both*<e, beat:0> }',
      '36@0 36@1 36@1.5 36@2.5 36@3 38@3 36@3.5 38@3.5',
    ],
    [
      'blocks with their own clocks, which meet when named together',
      'def percussion a, b\na { [bass]*<h> }\nb { [cHat]*<e, e> }\na, b { [snare]*<q> }',
      '36@0 42@0 42@0.5 38@2',
    ],
    [
      'a local variable',
      'def block x\nm -> [c]\nx { m -> [d] m*<q> this.n -> [e] }\nx { [m, this.n]*<q> }',
      '50@0 48@1 52@2',
    ],
    ['a named chord', 'def block x\nx { [Cmin7-1:1]*<q> }', '39@0'],
  ])('with %s', async (_, text, hits) => expect(await read(text)).toMatchObject({ format: 'mellowd', hits }));

  it('leave out other instruments, which still keep time, and say so', async () => {
    const { hits, warnings } = await read(
      'def percussion block kit\ndef block piano\npiano { {"piano"} => instrument [c]*<h> }\nkit, piano { [bass]*<q> }',
    );
    expect([hits, warnings]).toEqual([
      '36@2',
      ['Left out, as they are not percussion: piano.', 'Calls to instrument were left out.'],
    ]);
  });
});

describe('SMNP files', () => {
  it('play the lists of a midi call together, and one call after another', async () => {
    const { hits, project } = await read(
      'import smnp.audio.midi;\nprintln("Beat # 1");\nlow = [@c2, 4];\nhats = 3 ^ @f#2\nmidi({ bpm -> 90 }, [instrument(9)] + low.flatten(), hats);\nsynth(@d2, @d2);',
    );
    expect([hits, project.bpm]).toEqual(['36@0 42@0 42@1 42@2 38@3 38@4', 90]);
  });

  it('shape each note of a list', async () => {
    const { hits, project } = await read(
      'import smnp.music;\nmidi([vel(0.5)] + ([@c, @d] as n ^ n.withDuration(8).withOctave(2)));',
    );
    expect([hits, notesOf(project)[0].velocity]).toEqual(['36@0 38@0.5', 64]);
  });
});

describe('JFugue’s repeat', () => {
  it.each([
    ['.addOneTimeAltLayer(0, 1, "S.").setLength(2)', 2, '36@0 38@1 36@2 38@3'],
    ['.addRangedAltLayer(0, 1, 9, "S.").setLength(4)', 2, '36@0 38@1 38@2 38@3 36@4 38@5 38@6 38@7'],
    ['.addLayer("^..")', 3, '36@0 44@0 36@1 44@1.5 36@2 44@3'],
  ])('plays all of %s again', async (chain, times, hits) =>
    expect(
      await read(`player.play(new Rhythm().addLayer("O.")${chain}.getPattern().repeat(${times}));`),
    ).toMatchObject({ hits, warnings: [] }),
  );
});

it.each([
  ['def block x\nx { if true do { [c]*<q> } }', /conditions are not read.*Mellow D/],
  ['def block x\ndef function twice => { }', /functions are not read.*Mellow D/],
  ['def block x\nx { { 3 } => shuffle }', /calls to functions are not read.*Mellow D/],
  ['def block x\nx { 9999 * { 9999 * { mf } } }', /at most 500,000/],
  [`def block x\nm -> [c, c]\n${'m -> [m, m]\n'.repeat(40)}`, /at most 500,000/],
  ['import smnp.io;\nfunction sort(a) { }', /"function" is not read.*SMNP/],
  ['import smnp.io;\nmidi(sample([@c]));', /"sample" is not read.*SMNP/],
  [`a = [@c];${'a = a + a;'.repeat(40)}`, /at most 500,000/],
  ['new Player().play("C D E");', /Staccato strings are not read.*JFugue/],
])('what is not read is named: %#', (text, message) => expect(readText(text)).rejects.toThrow(message));
