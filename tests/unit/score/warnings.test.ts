import { expect, it } from 'vitest';
import { notes, read, write } from '../../../src';

const PATTERNS = 'pattern A\nhat |xxxxxxxx|\npattern B\nsnare |xxxx|\npattern C\nkick |x-xx|\n';
const opened = async (text) => (await read(text, { from: 'stickwork' })).project;
const written = async (text, format, options) => write(await opened(text), format, options);
const timed = (project) => notes(project).map(({ seconds, note }) => [+seconds.toFixed(4), note]);

it.each(['mid', 'zip', 'txt', 'stickwork', 'musicxml', 'svg', 'tab'])(
  'a plain song needs no warning as %s',
  async (format) => {
    expect(
      (await written(`${PATTERNS}song A x3 as "Verse 2", B as "Pre-chorus #2"`, format)).warnings,
    ).toEqual([]);
  },
);

it.each([
  ['tab', `${PATTERNS}song A as "Chorus x4", B`, '“Chorus x4” is written “Chorus”'],
  ['tab', `${PATTERNS}song A x3\n  tempo 140 at bar 2 beat 3`, 'moves to the next bar line: bar 2.'],
  ['tab', 'swing 60\nhat |xxxxxxxxxxxxxxxx|', 'Swing is only a word'],
  ['tab', 'snare |-x[v50 -96; v50 -48; v110]--|', 'Drags are written as flams: bar 1.'],
  ['svg', `${PATTERNS}song A as "${'Very '.repeat(8)}long"`, 'Too long to print whole'],
  ['musicxml', 'drum Half (hat.half)\nHalf |xxxx|', 'Half-open hats have the plain ring: bar 1.'],
  ['musicxml', 'snare |x---x[+50]---x---x---|', '1 note that is played off its step'],
  ['musicxml', 'swing 60\nhat |xxxxxxxxxxxxxxxx|\nsnare |-x[-48]--------------|', 'Only some notes swing'],
])('a %s file says what it lacks of %j', async (format, text, words) => {
  expect((await written(text, format)).warnings).toContainEqual(expect.stringContaining(words));
});

it('says what a coarse PPQ does, and names an option that the format has no use for', async () => {
  const quintuplets = `snare |${'x'.repeat(20)}|`;
  expect((await written(quintuplets, 'mid', { ppq: 24 })).warnings).toEqual([
    'A PPQ of 24 is too coarse for the timing of 16 notes.',
  ]);
  expect((await written(quintuplets, 'txt', { ppq: 24 })).warnings).toEqual([
    'The option "ppq" does not apply to .txt files, so it was not used.',
  ]);
});

it.each([
  [
    'endings',
    `${PATTERNS}song A x3, B, A x3, B, A x3, C, A, B, C, C, A, B, A, A`,
    '<ending number="1, 2" type="start">',
  ],
  ['tempos in mid-bar, however small', `${PATTERNS}song B x3\n  tempo 121 at bar 2 beat 3`, '<forward>'],
])('MusicXML holds %s', async (_, text, markup) => {
  const { bytes, warnings } = await written(text, 'musicxml');
  expect([new TextDecoder().decode(bytes), warnings]).toEqual([expect.stringContaining(markup), []]);
  expect(timed((await read(bytes)).project)).toEqual(timed(await opened(text)));
});

it('tells a limit from other refusals by its code', async () => {
  const long = await opened(`${PATTERNS}song ${Array(6).fill('A x999').join()}`);
  await expect(write(long, 'svg')).rejects.toMatchObject({ code: 'TOO_LARGE' });
  await expect(read(new Uint8Array(17 * 2 ** 20))).rejects.toMatchObject({ code: 'TOO_LARGE' });
  await expect(read(new TextEncoder().encode('MThd\0\0'))).rejects.toMatchObject({ code: 'UNREADABLE' });
});

it('says that text leaves out the mixer, once that has been changed', async () => {
  const project = await opened('kick |x---|');
  const quieter = { ...project, master: { ...project.master, levelDb: -6 } };
  expect((await write(quieter, 'txt')).warnings).toEqual(['Text does not hold samples or mixer settings.']);
});
