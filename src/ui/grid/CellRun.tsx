import { memo, type ReactNode } from 'react';
import type { Hit, Meter } from '../../music/model/types';
import { barTicks, beatStarts } from '../../music/time/meter';
import { useProject } from '../../store/project';
import { Cell, sameProps } from './Cell';
import { spanStyle } from './geometry';

interface Props {
  drumName: string;
  firstStep: number;
  endStep: number;
  hits: Hit[];
  stepTicks: number;
  meter: Meter;
  gridTicks: number;
  cursorStep: number | undefined;
}

/** A stretch of a lane's cells. An edit draws, and the browser lays out, only the stretch that it touched. */
export const CellRun = memo(function CellRun({
  drumName,
  firstStep,
  endStep,
  hits,
  stepTicks,
  meter,
  gridTicks,
  cursorStep,
}: Props): ReactNode {
  // Only a stretch that says some time is drawn again when the tempo changes.
  const saysTime = hits.some(({ nudgeTicks, lengthTicks }) => nudgeTicks !== 0 || lengthTicks);
  const bpm = useProject(({ project }) => (saysTime ? project.bpm : 0));
  const beats = beatStarts(meter);
  const placeOf = (step: number): string => {
    const inBar = Math.round(step * stepTicks) % barTicks(meter);
    const beat = beats.findLastIndex((start) => start <= inBar);
    return `cell${beat % 2 === 1 ? ' off-beat' : ''}${inBar === 0 && step > 0 ? ' bar-start' : beats[beat] === inBar ? ' beat-start' : ''}`;
  };
  return (
    <div
      className="cell-run"
      role="none"
      style={spanStyle(firstStep * stepTicks, endStep * stepTicks, gridTicks)}
    >
      {Array.from({ length: endStep - firstStep }, (_, offset) => {
        const step = firstStep + offset;
        return (
          <Cell
            key={step}
            drumName={drumName}
            step={step}
            hits={hits.filter((hit) => hit.step === step)}
            stepTicks={stepTicks}
            bpm={bpm}
            place={placeOf(step)}
            isCursor={step === cursorStep}
          />
        );
      })}
    </div>
  );
}, sameProps);
