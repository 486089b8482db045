import { describe, expect, it } from 'vitest';
import { timelineOf } from '../../../src/music/time/timeline';
import { currentProject, undo } from '../../../src/store/project';
import { useSettings } from '../../../src/store/settings';
import { enterStep } from '../../../src/actions/play/stepEntry';
import { Take } from '../../../src/actions/play/Take';
import { useView } from '../../../src/store/view';
import { cell, hits, select, show, useFreshView } from './onShow';

useFreshView();

describe('a take', () => {
  it.each([
    ['adds to what is there', {}, [500], '0 2v90+20'],
    ['keeps both strokes of a flam', {}, [460, 500], '0 2v90-20 2v90+20'],
    ['takes a later lap’s stroke as a better try', {}, [460, 2410], '0 2v90+10'],
    ['quantises', { recordQuantised: true }, [460, 500], '0 2v90'],
    ['replaces a row once', { recordReplaces: true }, [480, 960], '2v90 4v90'],
  ])('%s, and is undone in one step', (_, settings, ticks, recorded) => {
    show('kick |x-------|');
    useSettings.setState({ recordQuantised: false, recordReplaces: false, ...settings });
    const project = currentProject();
    const timeline = timelineOf(project, { kind: 'pattern', patternId: project.patterns[0].id, passes: 2 });
    const take = new Take();
    for (const tick of ticks) take.record(timeline, project.drums[0].id, tick, 90);
    expect(hits('Kick')).toBe(recorded);
    undo();
    expect(currentProject()).toBe(project);
  });
});

it('step entry puts a chord on one step, moves on, and wraps at the end', () => {
  show('snare |----|\nkick |x-------|');
  select(['Kick', 6]);
  for (const [name, atMs] of [
    ['Kick', 1000],
    ['Snare', 1050],
    ['Kick', 1101],
    ['Kick', 2000],
  ])
    enterStep(cell(name, 0).drumId, 90, atMs);
  expect([hits('Kick'), hits('Snare'), useView.getState().cursor]).toEqual([
    '0v90 6v90 7v90',
    '3v90',
    cell('Kick', 1),
  ]);
});
