// While playing, a held drum is a lane of the beat, so it is as steady as the rest. While stopped, a timer strikes it.
import type { Fraction } from '../../music/model/types';
import { PPQ } from '../../music/time/meter';
import { exactStepTicks } from '../../music/time/steps';
import { originTick, spanAt } from '../../music/time/timeline';
import { letGo, useLive } from '../../store/live';
import { currentProject } from '../../store/project';
import { setView, useView } from '../../store/view';
import { placeHeardAt, type HandStroke } from './handStrokes';
import { audition } from './player';

export const REPEAT_RATES = new Map<string, Fraction>([
  ['1/8', { num: 1, den: 2 }],
  ['1/8T', { num: 1, den: 3 }],
  ['1/16', { num: 1, den: 4 }],
  ['1/16T', { num: 1, den: 6 }],
  ['1/32', { num: 1, den: 8 }],
]);

/** Any other name turns note repeat off. Drums that are held change rate at once. */
export function setRepeatRate(name: string): void {
  const stepSize = REPEAT_RATES.get(name);
  useLive.setState(({ repeats }) => ({
    repeatStep: stepSize,
    repeats: stepSize ? repeats.map((repeat) => ({ ...repeat, stepSize })) : [],
  }));
}

function repeatByTimer({ drum, velocity }: HandStroke, lastMs: number, press: object): void {
  const stepSize = useLive.getState().repeatStep;
  if (!stepSize) return;
  const dueMs = lastMs + (exactStepTicks(stepSize) * 60_000) / (currentProject().bpm * PPQ);
  setTimeout(() => {
    const isHeld = useLive.getState().repeats.some(({ drumId }) => drumId === drum.id);
    if (!isHeld || presses.get(drum.id) !== press || useView.getState().playing) return;
    audition(drum, velocity);
    // After a freeze it goes on from now, and does not catch up in a burst.
    repeatByTimer(
      { drum, velocity, atMs: dueMs },
      Math.max(dueMs, performance.now() - (dueMs - lastMs) / 2),
      press,
    );
  }, dueMs - performance.now());
}

/** By drum, its latest stroke, so that the timer of an earlier one knows to end. */
const presses = new Map<string, object>();

/** Starts a drum repeating after a stroke on it, until `letGo`. */
export function holdStroke(stroke: HandStroke): void {
  const { drum, velocity, atMs, input } = stroke;
  const stepSize = useLive.getState().repeatStep;
  if (!stepSize || useView.getState().screen !== 'live') return;
  presses.set(drum.id, stroke);
  const heard = placeHeardAt(atMs, input);
  const span = heard && spanAt(heard.timeline, heard.tick);
  if (span) {
    // The stroke has been heard, and stands for the step nearest to it.
    const passTick = heard.tick - ((heard.tick - originTick(span)) % span.pattern.lengthTicks);
    const stepTicks = exactStepTicks(stepSize);
    const gridTick = Math.round(passTick + Math.round((heard.tick - passTick) / stepTicks) * stepTicks);
    const earlier = { drumId: drum.id, gridTick: Math.round(gridTick - stepTicks) };
    setView(({ playedByHand }) => ({
      playedByHand: [
        ...playedByHand.filter(({ drumId }) => drumId !== drum.id),
        earlier,
        { drumId: drum.id, gridTick },
      ],
    }));
  } else repeatByTimer(stroke, atMs, stroke);
  letGo(drum.id);
  useLive.setState(({ repeats }) => ({ repeats: [...repeats, { drumId: drum.id, velocity, stepSize }] }));
}
