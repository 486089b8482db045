import { beforeEach, describe, expect, it } from 'vitest';
import {
  closeSignal,
  currentProject,
  edit,
  onEdit,
  onOpen,
  perProject,
  projectStore,
  redo,
  showProject,
  undo,
  useProject,
} from '../../../src/store/project';
import { project } from '../helpers';

const setTempo = (bpm, gesture?) => edit((before) => ({ ...before, bpm }), gesture);
const temposAfter = (...steps) => steps.map((step) => (step(), currentProject().bpm));

beforeEach(() => showProject(project('tempo 100\nkick |x|')));

describe('history', () => {
  it('goes back and forth in order, and stops at its ends', () => {
    setTempo(101);
    setTempo(102);
    expect(temposAfter(undo, undo, undo, redo, redo, redo, undo)).toEqual([
      101, 100, 100, 101, 102, 102, 101,
    ]);
  });

  it('forgets what was undone at a new edit', () => {
    setTempo(101);
    undo();
    setTempo(102);
    expect(temposAfter(redo, undo, undo)).toEqual([102, 100, 100]);
  });

  it('takes a gesture as one step, and two gestures as two', () => {
    for (const [bpm, gesture] of [
      [101, 'a'],
      [102, 'a'],
      [103, 'b'],
      [104, 'b'],
    ])
      setTempo(bpm, gesture);
    expect(temposAfter(undo, undo)).toEqual([102, 100]);
  });

  it.each([[[undo]], [[undo, redo]]])('ends a gesture at an undo or a redo', (steps) => {
    setTempo(99);
    setTempo(101, 'a');
    const before = temposAfter(...steps).at(-1);
    setTempo(102, 'a');
    expect(temposAfter(undo)).toEqual([before]);
  });

  it('is untouched by an edit that changes nothing or is refused', () => {
    setTempo(101);
    undo();
    const before = useProject.getState();
    edit((same) => same);
    expect(() => edit(() => project('kick |?|'))).toThrow();
    expect(useProject.getState()).toBe(before);
  });

  it('holds the last 10,000 steps', () => {
    useProject.setState({ past: Array.from({ length: 10_000 }, (_, seed) => ({ seed })) });
    setTempo(101);
    const { past } = useProject.getState();
    expect([past.length, past[0].seed, past.at(-1).bpm]).toEqual([10_000, 1, 100]);
  });

  it('does not reach into the project that was open before', () => {
    setTempo(101);
    setTempo(102);
    undo();
    showProject(project('tempo 50\nkick |x|'));
    expect(temposAfter(redo, undo)).toEqual([50, 50]);
  });
});

describe('what belongs to the open project', () => {
  const openAnother = () => showProject(project('tempo 70\nsnare |x|'));

  it('outlives edits and undo, and is dropped when another is opened', () => {
    const useChoice = projectStore((): { drumId?: string } => ({}));
    const taps = perProject(() => ({ count: 0 }));
    const closed = closeSignal();
    const state = () => [useChoice.getState(), taps().count, closed.aborted];
    useChoice.setState({ drumId: 'd1' });
    taps().count++;
    setTempo(120);
    undo();
    expect(state()).toEqual([{ drumId: 'd1' }, 1, false]);
    openAnother();
    expect([state(), closeSignal().aborted]).toEqual([[{}, 0, true], false]);
  });

  it('hears of edits and of openings apart', () => {
    const heard = [];
    const stops = [
      onEdit(({ bpm }, before) => heard.push(`${before.bpm} to ${bpm}`)),
      onOpen(({ bpm }) => heard.push(`opened ${bpm}`)),
    ];
    setTempo(120);
    undo();
    openAnother();
    for (const stop of stops) stop();
    setTempo(80);
    expect(heard).toEqual(['100 to 120', '120 to 100', 'opened 70']);
  });
});
