import { afterAll, expect, it } from 'vitest';
import { printNotation } from '../../../src/formats/ownText/print';
import { withText } from '../../../src/formats/ownText/withText';
import { parseProjectFile, printProjectFile } from '../../../src/formats/project/projectFile';
import { createBackingTrack } from '../../../src/music/model/backing';
import { starterProject } from '../../../src/music/model/starter';
import { UserError } from '../../../src/music/model/UserError';
import { roll } from '../../../src/music/notes/dice';
import { NO_FEEL } from '../../../src/music/notes/feel';
import { songTicks } from '../../../src/music/song/bars';
import { currentProject, redo, showProject, undo, useProject } from '../../../src/store/project';
import { startView } from '../../../src/store/view';
import { cases, WALK_SEED } from '../cases';
import { project } from '../helpers';
import { barsPlayed, firstMissing, playAlike } from './bars';
import { GESTURES, WALKED_COMMANDS } from './steps';

const STEPS = cases(600);
/** A walk starts afresh this often, or when its song is this long, which keeps it quick. */
const RESTART = { steps: 40, ticks: 48 * 3840 };

const SONG = project(`
tempo 96
swing 58
pattern Verse
crash |----------------|----------------|
hat   |x-x-x-x-x-x-x-x-|x-x-x-x-x-x-x-x[1:2]-|
snare |----X--g----X---|----X-------X--f|
kick  |x-----x-x-------|x-x-----x-------|
pattern Chorus
ride  |x-x-x-x-|
snare |--X---X[+20]-|
kick  1/16 x--x--
+control 4: 1.1=90 1.3=20
pattern Bridge 7/8
hat   |xxxxxxx|
kick  |x--x-x[70%]-|
kick every 2 |x-x-x-x|
pattern Fill
tom   |xxxxxxxxxxxx|
song Verse x2 +fill Fill (2 beats)
song Chorus x4 +crash
  tempo 120 at bar 1
  +crash at bar 3
song Bridge x2
  tempo 100 at bar 1 over 3 bars
song Verse x2 +skip 1 bar
`);
const backing = [createBackingTrack({ id: 'a'.repeat(32), name: 'Demo', kind: 'audio', seconds: 40 })];
const STARTS = {
  'a beat': starterProject(),
  'a song': SONG,
  'a song with Feel': {
    ...SONG,
    feel: { ...NO_FEEL, percent: 70 },
  },
  'a song with a backing track': { ...SONG, backing },
};

afterAll(startView());

const plain = (value) => JSON.parse(JSON.stringify(value));
const overlaps = (a, b) => a.fromTick < b.toTick && b.fromTick < a.toTick;

function expectReopens(edited, bars) {
  expect(parseProjectFile(printProjectFile(edited))).toEqual(plain(edited));
  const retyped = barsPlayed(withText(edited, printNotation(edited)));
  expect(retyped.find((bar, index) => !playAlike(bar, bars[index]))).toBeUndefined();
  expect(retyped).toHaveLength(bars.length);
}

function expectUndoes(before, after, stepsBefore) {
  const count = useProject.getState().past.length - stepsBefore;
  expect(count).toBe(1);
  undo();
  expect(currentProject()).toBe(before);
  redo();
  expect(currentProject()).toBe(after);
}

/** Takes one step and judges it. It says whether the step changed the project. */
async function take(step, pick) {
  const before = currentProject();
  const stepsBefore = useProject.getState().past.length;
  const reach = step.reach();
  try {
    await step.run(pick);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    expect(currentProject()).toBe(before);
  }
  const after = currentProject();
  if (after === before) return false;
  const bars = barsPlayed(after);
  expectReopens(after, bars);
  const untouched = barsPlayed(before).filter((bar) => !reach.some((range) => overlaps(bar, range)));
  const missing = firstMissing(untouched, bars);
  const inItsPlace = missing && bars.find(({ toTick }) => toTick > missing.fromTick);
  expect(
    missing && { was: missing, is: inItsPlace, reach },
    'a bar outside its reach has changed',
  ).toBeUndefined();
  if (!step.name.match(/^project\.(undo|redo)$/)) expectUndoes(before, after, stepsBefore);
  return true;
}

it.each(Object.keys(STARTS))(
  `a random walk from %s keeps every promise (seed ${WALK_SEED})`,
  async (start) => {
    let [rolls, changes] = [0, 0];
    const pick = (choices) => choices[Math.floor(roll(WALK_SEED, start.length, rolls++) * choices.length)];
    const untried = new Set(WALKED_COMMANDS);
    let trail = [];
    for (let count = 0; count < STEPS; count++) {
      if (count % RESTART.steps === 0 || songTicks(currentProject()) > RESTART.ticks) {
        showProject(STARTS[start]);
        trail = [];
      }
      // Commands that have not run yet come first, so that a short walk reaches them all.
      const pool = pick([GESTURES, WALKED_COMMANDS, untried.size > 0 ? [...untried] : WALKED_COMMANDS]);
      const step = pick(pool.filter(({ isAvailable }) => isAvailable())) ?? pick(WALKED_COMMANDS);
      untried.delete(step);
      trail.push(step.name);
      const before = currentProject();
      try {
        changes += Number(await take(step, pick));
      } catch (error) {
        error.message += `\nat step ${count}, ${step.name}, in: ${trail.join(', ')}\n${printNotation(before)}`;
        throw error;
      }
    }
    expect(changes).toBeGreaterThan(STEPS / 8);
  },
  300_000,
);
