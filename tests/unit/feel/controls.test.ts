import { describe, expect, it } from 'vitest';
import { takeFeelOf } from '../../../src/actions/borrowFeel';
import { setFeel } from '../../../src/actions/feel';
import { patternOnShow } from '../../../src/actions/patterns';
import { heardSwing } from '../../../src/music/time/swing';
import { setSwing } from '../../../src/actions/swing';
import { adoptGroove } from '../../../src/grooves/adopt';
import { BUILT_IN_GROOVES } from '../../../src/grooves/builtIn';
import { paintStep } from '../../../src/music/edit/hits';
import { setStepSize } from '../../../src/music/edit/lanes';
import { withPattern } from '../../../src/music/edit/patterns';
import { allNotes } from '../../../src/music/notes/allNotes';
import { timelineOf } from '../../../src/music/time/timeline';
import { currentProject, edit, showProject, undo } from '../../../src/store/project';
import { showPattern } from '../../../src/store/view';
import { plainNotes, project } from '../helpers';
import { cell, useFreshView } from '../store/onShow';

useFreshView();

const BEAT = 'ride |x---------------|\nhat |xxxxxxxxxxxxxxxx|\nkick |x-------x-------|';

function use(name) {
  const groove = BUILT_IN_GROOVES.find((found) => found.name === name);
  const [next, { id }] = withPattern(...adoptGroove(currentProject(), groove));
  edit(() => next);
  showPattern(id);
  return id;
}

const shownSwing = () => heardSwing(currentProject(), patternOnShow()).percent;

/** How late the pattern's even sixteenths are. */
function swungBy(patternId = patternOnShow().id) {
  const notes = allNotes(
    currentProject(),
    timelineOf(currentProject(), { kind: 'pattern', patternId, passes: 1 }),
  );
  return [
    ...new Set(
      notes.filter(({ gridTick }) => gridTick % 480 === 240).map((note) => note.tick - note.gridTick),
    ),
  ];
}

describe('Swing', () => {
  it('shows and moves a groove’s swing, which a new lane takes too, and leaves other patterns alone', () => {
    showProject(project(BEAT));
    const patternId = use('Swamp funk');
    edit(paintStep({ patternId, drumId: cell('Ride', 0).drumId }, 3, 100));
    expect([shownSwing(), swungBy()]).toEqual([57, [34]]);
    setSwing({ percent: 75, unit: 16 });
    expect([shownSwing(), swungBy(), swungBy('p1')]).toEqual([75, [120], [0]]);
  });

  it('swings a straight groove as it does the project', () => {
    showProject(project(`swing 60\n${BEAT}`));
    use('Sixteenth funk');
    expect([shownSwing(), swungBy()]).toEqual([60, [48]]);
    setSwing({ percent: 75, unit: 16 });
    expect(swungBy()).toEqual([120]);
  });

  it('moves the patterns that swing alike together, and none that it passes', () => {
    showProject(project(BEAT));
    const [other, twin] = [use('Second line'), use('Swamp funk'), use('Swamp funk')];
    for (const percent of [60, 75]) setSwing({ percent, unit: 16 });
    expect([swungBy(), swungBy(twin), swungBy(other)]).toEqual([[120], [120], [48]]);
  });

  it('leaves a groove’s lane straight once it is in triplets', () => {
    showProject(project(BEAT));
    const ref = { patternId: use('Swamp funk'), drumId: cell('Ride', 0).drumId };
    edit(setStepSize(ref, { num: 1, den: 3 }));
    expect([shownSwing(), patternOnShow().lanes.find(({ drumId }) => drumId === ref.drumId).swing]).toEqual([
      57,
      undefined,
    ]);
  });
});

describe('Feel', () => {
  it('does not stack across other edits, and comes off exactly', () => {
    const source = project(BEAT);
    showProject(source);
    setFeel({ percent: 100 });
    const once = plainNotes(currentProject());
    for (const bpm of [90, source.bpm]) edit((now) => ({ ...now, bpm }));
    setFeel({ percent: 100 });
    expect([plainNotes(currentProject()), currentProject().patterns]).toEqual([once, source.patterns]);
    expect(once).not.toEqual(plainNotes(source));
    setFeel({ percent: 0 });
    expect(currentProject()).toEqual(source);
  });

  it('takes another beat’s feel and swing as one step', () => {
    showProject(project(BEAT));
    const before = currentProject();
    takeFeelOf('Shuffle', project('swing 66\nhat |XgXgXgXgXgXgXgXg|'));
    expect([shownSwing(), currentProject().feel.percent, currentProject().feel.borrowed.name]).toEqual([
      66,
      100,
      'Shuffle',
    ]);
    undo();
    expect(currentProject()).toBe(before);
  });
});
