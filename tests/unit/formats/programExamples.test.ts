import { describe, expect, it } from 'vitest';
import { open, placesOf } from '../importers/reading';

describe('Mellow D', () => {
  it('knows the altered sevenths, and comments inside comments', async () => {
    const reading = await open('/* a /* b */ [c]*<q> */ // /*\n[Cmaj7s5]*<q> [Cmaj7b5]*<q>');
    expect(placesOf(reading)).toBe('48@0 52@0 56@0 59@0 48@1 51@1 54@1 58@1');
  });

  it.each(['// one\n/*\n /* two */\n*/', 'beat -> <q, q>'])(
    'opens a program with no notes, and says so',
    async (text) => {
      expect((await open(text)).warnings).toEqual(['The text plays no notes, so the pattern is empty.']);
    },
  );
});

describe('SMNP', () => {
  it('plays waves end to end, each as long as its longest line, whatever the settings hold', async () => {
    const text =
      'tone = { overtones -> flatten([0.5, 2^0.0]) };\nA = wave(tone, [@c2:2], [@d2]);\nsynth(A + wave([@e2]));';
    expect(placesOf(await open(text))).toBe('36@0 38@0 40@2');
  });

  it('still refuses a rest that is no length, when it is played', () =>
    expect(open('midi([@c2, 0.5]);')).rejects.toThrow('column 12: expected a rest'));

  it('takes a bar of 0/4 to be as long as its notes', async () => {
    expect(placesOf(await open('$ 0/4 @c2 @d2:1 | 1/4 @e2 ||'))).toBe('36@0 38@1 40@5');
  });

  it('takes channel 10’s lines together, and names the channels left out', async () => {
    const reading = await open('midi({ bpm -> 90 }, { 1 -> [[@c5]], 10 -> [[@c2, @c2], [4, @d2]] });');
    expect([placesOf(reading), reading.warnings]).toEqual([
      '36@0 36@1 38@1',
      ['Not drums, so left out: channel 1.'],
    ]);
  });
});
