import { readdirSync, readFileSync } from 'node:fs';
import { withProjectAdded } from '../../src/music/edit/adopt';
import { createProject, createSection } from '../../src/music/model/create';
import { KIT_IDS } from '../../src/music/model/types';
import { expect, project, test } from './support/app';
import { peakOf, rmsOf } from './support/signals';

const KEYS = [22, 26, ...Array.from({ length: 61 }, (_, index) => 27 + index)];
/** The brushes' swirl has no attack by nature. */
const SWELLS = ['brush 40'];

/** Each key in turn, half a second apart and cut short of the next. */
const everyKey = project(
  `pattern A 63/4\n${KEYS.map((key, index) => `${key} 1/4 ${'-'.repeat(index)}X[len700]${'-'.repeat(62 - index)}`).join('\n')}\nsong A`,
);

const library = new URL('../../src/grooves/library/', import.meta.url);
const everyGroove = readdirSync(library, { recursive: true })
  .filter((path) => path.endsWith('.txt'))
  .map((path) => project(readFileSync(new URL(path, library), 'utf8')))
  .reduce(
    (all, groove) => withProjectAdded(all, { ...groove, song: [createSection('p1')] })[0],
    createProject(),
  );

for (const kit of KIT_IDS) {
  test(`${kit}: every drum is audible, starts promptly, and is near the acoustic kit’s level`, async ({
    app,
  }) => {
    await app.open();
    const strokesOf = async (id) => {
      await app.load({ ...everyKey, kit: id });
      const { samples } = await app.wav();
      return KEYS.map((_, index) => samples.subarray(index * 22_050, (index + 0.7) * 22_050));
    };
    const [strokes, acoustic] = [await strokesOf(kit), await strokesOf('acoustic')];
    const keysWhere = (fails) => KEYS.filter((_, index) => fails(strokes[index], acoustic[index]));
    expect(keysWhere((stroke) => peakOf(stroke) < 0.04)).toEqual([]);
    expect(
      keysWhere((stroke) => peakOf(stroke.subarray(0, 44)) < peakOf(stroke) / 40).filter(
        (key) => !SWELLS.includes(`${kit} ${key}`),
      ),
    ).toEqual([]);
    const level = (stroke) =>
      Math.max(...[0, 1, 2].map((tenth) => rmsOf(stroke.subarray(tenth * 4410, (tenth + 1) * 4410))));
    expect(keysWhere((stroke, usual) => Math.abs(20 * Math.log10(level(stroke) / level(usual))) > 5)).toEqual(
      [],
    );
  });

  test(`${kit}: no built-in groove clips, even with no limiter`, async ({ app }) => {
    await app.open();
    await app.load({ ...everyGroove, kit });
    const { left, right } = await app.wav('Download WAV', () =>
      app.check('Dry: no reverb or dynamics').check(),
    );
    const peak = Math.max(peakOf(left), peakOf(right));
    expect(peak).toBeGreaterThan(0.5);
    expect(peak).toBeLessThan(0.99);
  });
}
