import { memo, type ReactNode } from 'react';
import { printStepValue } from '../../formats/ownText/stepValues';
import { SIXTEENTH } from '../../music/model/create';
import { articulationOf } from '../../music/maps/drumArticulation';
import type { Drum, Hit, Lane, Meter } from '../../music/model/types';
import { sameFraction } from '../../music/time/fraction';
import { firstIndex } from '../../music/time/search';
import { exactStepTicks } from '../../music/time/steps';
import { HitMark } from './Cell';
import { CellRun } from './CellRun';
import { spanStyle, type Drawn } from './geometry';
import { LaneHeader } from './LaneHeader';

const RUN_STEPS = 16;
const MOST_ECHOES = 256;

interface Props extends Drawn {
  drum: Drum;
  lane: Lane;
  shownAlternate: number | undefined;
  steps: number;
  meter: Meter;
  gridTicks: number;
  silent: boolean;
  /** Only where the lane's swing is not the one that the Swing slider shows. */
  ownSwingPercent: number | undefined;
  cursorStep: number | undefined;
  /** The selected steps, as `first` and `end`, when a range crosses this row. */
  selectedFirst: number | undefined;
  selectedEnd: number | undefined;
}

/** Where a short lane comes round again, its hits are shown faintly. */
function Echoes({
  hits,
  steps,
  stepTicks,
  gridTicks,
}: {
  hits: Hit[];
  steps: number;
  stepTicks: number;
  gridTicks: number;
}): ReactNode {
  const echoes: ReactNode[] = [];
  const heard = hits.filter(({ step }) => step < steps);
  for (
    let start = steps;
    heard.length > 0 && (start + 0.5) * stepTicks < gridTicks && echoes.length < MOST_ECHOES;
    start += steps
  ) {
    for (const hit of heard) {
      const tick = (start + hit.step) * stepTicks;
      if (tick < gridTicks - 1)
        echoes.push(
          <span key={echoes.length} className="echo" style={spanStyle(tick, tick + stepTicks, gridTicks)}>
            <HitMark hit={hit} stepTicks={stepTicks} />
          </span>,
        );
    }
  }
  return (
    <div aria-hidden>
      {echoes}
      <span className="lane-end" style={spanStyle(steps * stepTicks, gridTicks, gridTicks)} />
    </div>
  );
}

export const LaneRow = memo(function LaneRow(props: Props): ReactNode {
  const {
    drum,
    lane,
    shownAlternate,
    steps,
    meter,
    gridTicks,
    fromTick,
    toTick,
    silent,
    ownSwingPercent,
    cursorStep,
    selectedFirst,
    selectedEnd,
  } = props;
  const { hits, lengthSteps = lane.lengthSteps } = lane.alternates[shownAlternate ?? -1] ?? lane;
  const stepTicks = exactStepTicks(lane.stepSize);
  const runs: ReactNode[] = [];
  for (let first = 0; first < steps; first += RUN_STEPS) {
    const end = Math.min(steps, first + RUN_STEPS);
    const cursor =
      cursorStep !== undefined && cursorStep >= first && cursorStep < end ? cursorStep : undefined;
    if (cursor === undefined && (end * stepTicks < fromTick || first * stepTicks > toTick)) continue;
    const inRun = hits.slice(
      firstIndex(hits, ({ step }) => step >= first),
      firstIndex(hits, ({ step }) => step >= end),
    );
    runs.push(
      <CellRun
        key={first}
        drumName={drum.name}
        firstStep={first}
        endStep={end}
        hits={inRun}
        stepTicks={stepTicks}
        meter={meter}
        gridTicks={gridTicks}
        cursorStep={cursor}
      />,
    );
  }
  const note = [
    lengthSteps && `${lengthSteps} ×`,
    (lengthSteps || !sameFraction(lane.stepSize, SIXTEENTH)) && printStepValue(lane.stepSize),
    ownSwingPercent && (ownSwingPercent === 50 ? 'no swing' : `swing ${ownSwingPercent}%`),
  ]
    .filter(Boolean)
    .join(' ');
  const classes = [
    'lane',
    articulationOf(drum).family,
    silent && 'silent',
    cursorStep !== undefined && 'current',
  ];

  return (
    <div role="row" className={classes.filter(Boolean).join(' ')} data-drum={drum.id}>
      <LaneHeader
        drum={drum}
        alternateCount={lane.alternates.length}
        shownAlternate={shownAlternate}
        note={note}
      />
      <div className="track" role="none">
        {runs}
        {steps * stepTicks < gridTicks - 1 && (
          <Echoes hits={hits} steps={steps} stepTicks={stepTicks} gridTicks={gridTicks} />
        )}
        {selectedFirst !== undefined && selectedEnd !== undefined && selectedEnd > selectedFirst && (
          <div
            className="selected"
            aria-hidden
            style={spanStyle(selectedFirst * stepTicks, selectedEnd * stepTicks, gridTicks)}
          />
        )}
        <div className="playhead" aria-hidden style={spanStyle(0, stepTicks, gridTicks)} />
      </div>
    </div>
  );
});
