import fc from 'fast-check';
import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { printNotation } from '../../../src/formats/ownText/print';
import { parseProjectFile, printProjectFile } from '../../../src/formats/project/projectFile';
import { fromFragment, toFragment } from '../../../src/formats/share/link';
import { starterProject } from '../../../src/music/model/starter';
import { roll } from '../../../src/music/notes/dice';
import { anyProject } from '../arbitraries';
import { project } from '../helpers';

describe('project files', () => {
  it('come back as they were saved', () => {
    fc.assert(
      fc.property(
        anyProject,
        (source) => void expect(parseProjectFile(printProjectFile(source))).toEqual(source),
      ),
    );
  });

  const saved = printProjectFile(starterProject());
  it.each([
    ['cut short', saved.slice(0, 200), 'not valid JSON'],
    ['newer', saved.replace('"version":3', '"version":4'), 'newer version'],
    ['of another kind', '{"a":1}', 'not a Stickwork project'],
    ['out of range', saved.replace('"bpm":96', '"bpm":0'), 'bpm must be a number from 10 to 999'],
    ['missing a field', saved.replace('"velocity":127,', ''), 'velocity is missing'],
    ['pointing nowhere', saved.replace('"drumId":"d1"', '"drumId":"zz"'), 'a drum that is missing'],
  ])('are refused when %s', (_, text, message) => expect(() => parseProjectFile(text)).toThrow(message));
});

describe('links', () => {
  it('hold the whole project but its samples', async () => {
    await fc.assert(
      fc.asyncProperty(anyProject, async (source) => {
        source.master = { compression: 0.4, limiter: false, levelDb: -3 };
        Object.assign(source.drums[0], {
          output: 'device',
          chokeGroup: 5,
          mix: { ...source.drums[0].mix, pan: -0.5 },
        });
        const sample = { id: 'a', name: 'a.wav', base64: 'AAAA', startSeconds: 0, endSeconds: 1 };
        const opened = await fromFragment(
          await toFragment({ ...source, drums: source.drums.map((drum) => ({ ...drum, sample })) }),
        );
        expect([printNotation(opened), opened.drums, opened.master]).toEqual([
          printNotation(source),
          source.drums,
          source.master,
        ]);
      }),
      { numRuns: 40 },
    );
  });

  it('take well under 400 characters for a bar', async () => {
    expect((await toFragment(starterProject())).length).toBeLessThan(320);
  });

  it('of version 1 always open', async () => {
    expect(
      await fromFragment(
        '#s1.eJx9j0ELgkAQhe_7K4Y9N5KGQV2FCDoUdRGiw5bbuqSurHMQ3P57aCIi1rDLzINv3r69Nu9Fw0tR8C0uvdUgxjMuveCn8MPRTtCK9twYacok8J22FcFdCuKMZF4a2KwZKwWRtAXwUz_4nEVWVCkM5XBSjp11IuEvcSxlAamgeaJGx6LMVDIZGFdjiP1Vdeex1yrFXCdAJp9_pSXgmRljO2aGuBTCyknSGFGh-nbHDvrxGv8lbuN1Geve4wMhWGpH',
      ),
    ).toMatchObject({ name: 'First beat', bpm: 96, drums: starterProject().drums });
  });

  it('are refused when cut or changed anywhere', async () => {
    const fragment = await toFragment(starterProject());
    for (let at = 4; at < fragment.length - 1; at += 7) {
      await expect(fromFragment(fragment.slice(0, at))).rejects.toThrow('cut short or damaged');
      await expect(
        fromFragment(fragment.slice(0, at) + (fragment[at] === 'A' ? '_' : 'A') + fragment.slice(at + 1)),
      ).rejects.toThrow('cut short or damaged');
    }
  });

  it('are refused past the limits, both ways', async () => {
    await expect(
      fromFragment(`#s1.${deflateSync(Buffer.alloc(2 ** 25)).toString('base64url')}`),
    ).rejects.toThrow('more than 2 MB');
    await expect(fromFragment('#s4.AAAA')).rejects.toThrow('newer version');
    const noisy = Array.from(
      { length: 16_000 },
      (_, step) => `x[v${1 + Math.floor(roll(step) * 127)} +${Math.floor(roll(step, 1) * 99)}]`,
    );
    await expect(toFragment(project(`hat 1/64 ${noisy.join('')}`))).rejects.toThrow('too long for a link');
  });
});
