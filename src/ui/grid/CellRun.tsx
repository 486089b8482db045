import { memo, type ReactNode } from 'react';
import type { Hit, Meter } from '../../music/model/types';
import { barTicks, beatStarts } from '../../music/time/meter';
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
            place={placeOf(step)}
            isCursor={step === cursorStep}
          />
        );
      })}
    </div>
  );
}, sameProps);
