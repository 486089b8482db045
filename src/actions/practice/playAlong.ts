// Joins the judge to playback, to the strokes played by hand, and to the trainer.
import { Judge, type Pass } from '../../music/practice/Judge';
import { latestMarks } from '../../music/practice/latestMarks';
import type { Mark } from '../../music/practice/Mark';
import type { Lesson } from '../../music/practice/outcomes';
import type { Run } from '../../playback/schedule/Run';
import { setPractice, useMarks, usePasses, usePractice } from '../../store/practice';
import { onOpen } from '../../store/project';
import { useSettings } from '../../store/settings';
import { setView, useView } from '../../store/view';
import { currentPlayer } from '../play/player';
import { latencyMsOf, onStroke, tickPlayedAt, type HandStroke } from '../play/handStrokes';

const LOOK_EVERY_MS = 40;
const KEPT_PASSES = 24;

/** From Play to Stop. */
interface Attempt {
  run: Run;
  judge: Judge;
  /** Every stroke up to here has been heard. */
  heardTick: number;
  /** How many bars had ended when the trainer last rose. */
  raisedAtBars: number;
}

let attempt: Attempt | undefined;
let stopListening: (() => void)[] = [];

function lessonOf({ snapshot, timeline, tempo }: Run): Lesson {
  const { project, fill = false } = snapshot;
  const { myDrumIds } = usePractice.getState();
  return { project, timeline, tempo, fill, myDrumIds, toleranceMs: useSettings.getState().toleranceMs };
}

function looksTheSame(a: Mark, b: Mark | undefined): boolean {
  return a.playedTick === b?.playedTick && a.drumId === b?.drumId && a.verdict === b.verdict;
}

function rewardIfClean(now: Attempt, { clean, whole, endTick }: Pass): void {
  const { trainerWaits, trainerBars } = useSettings.getState();
  const barsDone = now.run.barsDoneAt(endTick);
  if (!useView.getState().training || !trainerWaits) now.raisedAtBars = barsDone;
  if (!clean || !whole || barsDone - now.raisedAtBars < trainerBars) return;
  now.raisedAtBars = barsDone;
  setPractice(({ earnedSteps }) => ({ earnedSteps: earnedSteps + 1 }));
}

function show(now: Attempt, ended: Pass[]): void {
  const marks = latestMarks(
    now.judge.marks,
    (mark) => `${mark.patternId} ${mark.songTick ?? mark.patternTick}`,
  );
  const shown = useMarks.getState().marks;
  if (marks.length !== shown.length || !marks.every((mark, index) => looksTheSame(mark, shown[index])))
    useMarks.setState({ marks });
  for (const pass of ended) {
    usePasses.setState(({ passes, count }) => ({
      passes: [...passes, pass].slice(-KEPT_PASSES),
      count: count + 1,
    }));
    rewardIfClean(now, pass);
  }
}

function finish(): void {
  const ended = attempt;
  attempt = undefined;
  const bridge = currentPlayer()?.transport.bridge;
  if (!ended || !bridge) return;
  const stoppedTick = ended.run.tempo.tickAt(bridge.toAudioSeconds(performance.now()));
  show(ended, ended.judge.finish(lessonOf(ended.run), stoppedTick));
  setPractice({ earnedSteps: 0 });
}

/** Undefined while stopped, and while a groove is heard in place of the project. */
function currentAttempt(): Attempt | undefined {
  const run = useView.getState().preview ? undefined : currentPlayer()?.transport.run;
  if (attempt?.run === run) return attempt;
  finish();
  if (run) attempt = attemptFrom(run, run.startTick);
  return attempt;
}

function attemptFrom(run: Run, tick: number): Attempt {
  const startTick = Math.max(run.startTick, Math.ceil(tick));
  return {
    run,
    judge: new Judge(startTick),
    heardTick: run.firstTick,
    raisedAtBars: run.barsDoneAt(startTick),
  };
}

/** It judges up to the look before: after a freeze, this timer can fire ahead of the strokes that are waiting. */
function look(): void {
  const now = currentAttempt();
  if (!now) return;
  show(now, now.judge.advance(lessonOf(now.run), now.heardTick));
  // Strokes from the slower input may still be on their way.
  const port = useSettings.getState().input?.name;
  const slower = latencyMsOf(port) > latencyMsOf(undefined) ? port : undefined;
  now.heardTick = tickPlayedAt(performance.now(), slower) ?? now.heardTick;
}

function hear({ drum, atMs, input }: HandStroke): void {
  const now = currentAttempt();
  const tick = tickPlayedAt(atMs, input);
  if (!now || tick === undefined) return;
  const lesson = lessonOf(now.run);
  now.judge.hear(lesson, drum, tick);
  show(now, now.judge.advance(lesson, now.heardTick));
}

function forgetResults(): void {
  attempt = undefined;
  useMarks.setState({ marks: [] });
  usePasses.setState({ passes: [], count: 0 });
}

/** Playing along writes nothing, so it and Record turn each other off. */
export function setPlayingAlong(playingAlong: boolean): void {
  if (playingAlong === usePractice.getState().playingAlong) return;
  for (const stop of stopListening) stop();
  stopListening = [];
  forgetResults();
  setPractice({ playingAlong, earnedSteps: 0 });
  if (!playingAlong) return;
  setView({ recording: false });
  const run = currentPlayer()?.transport.run;
  if (run) attempt = attemptFrom(run, tickPlayedAt(performance.now()) ?? run.startTick);
  const timer = setInterval(look, LOOK_EVERY_MS);
  stopListening = [
    () => clearInterval(timer),
    onStroke(hear),
    onOpen(() => setPlayingAlong(false)),
    useView.subscribe(({ recording, playing, screen }, before) => {
      if (recording || (before.screen === 'practice' && screen !== 'practice')) setPlayingAlong(false);
      else if (before.playing && !playing) finish();
    }),
  ];
}
