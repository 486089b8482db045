// The `+control` and `+pressure` lines, read and printed. A point is "bar.beat+ticks=value".
import { LIMITS } from '../../music/model/limits';
import type { ControlLane, ControlPoint, Meter } from '../../music/model/types';
import { barTicks, unitTicks } from '../../music/time/meter';
import type { Scanner } from '../scanning/Scanner';
import { printName, readName } from './names';
import { joined } from './printing';

const POINT = /(\d{1,9})\.(\d{1,3})(?:\+(\d{1,9}))?=(\d+)/y;

export interface WrittenControl {
  offset: number;
  controller: ControlLane['controller'];
  drumLabel: string | undefined;
  points: { bar: number; beat: number; ticks: number; value: number }[];
}

/** What follows "+control" or "+pressure". */
export function readControl(scanner: Scanner, isPressure: boolean): WrittenControl {
  const offset = scanner.tokenOffset;
  const controller = isPressure ? 'pressure' : scanner.number('the controller', LIMITS.controller);
  const drumLabel = isPressure || !scanner.peek(/:/y) ? readName(scanner, 'a drum’s name or ":"') : undefined;
  scanner.expect(/:/y, '":"');
  const points: WrittenControl['points'] = [];
  while (!scanner.done && !scanner.peek(/\n/y)) {
    const [, bar, beat, ticks = 0, value] = scanner.expect(
      POINT,
      'a place and a value, such as 1.3=90 or 2.1+120=0',
    );
    if (Number(bar) < 1 || Number(beat) < 1) scanner.fail('expected bars and beats to count from 1');
    points.push({
      bar: Number(bar),
      beat: Number(beat),
      ticks: Number(ticks),
      value: scanner.within(Number(value), 'the value', LIMITS.controlValue),
    });
  }
  return { offset, controller, drumLabel, points };
}

export function buildPoints({ points }: WrittenControl, meter: Meter): ControlPoint[] {
  return points
    .map(({ bar, beat, ticks, value }) => ({
      tick: (bar - 1) * barTicks(meter) + (beat - 1) * unitTicks(meter) + ticks,
      value,
    }))
    .sort((a, b) => a.tick - b.tick);
}

export function printControl(
  { controller, points }: ControlLane,
  drumLabel: string | undefined,
  meter: Meter,
): string {
  const printPoint = ({ tick, value }: ControlPoint): string => {
    const bar = Math.floor(tick / barTicks(meter)) + 1;
    const beat = Math.floor((tick % barTicks(meter)) / unitTicks(meter)) + 1;
    const ticks = tick % unitTicks(meter);
    return `${bar}.${beat}${ticks > 0 ? `+${ticks}` : ''}=${value}`;
  };
  const head = joined(
    controller === 'pressure' ? '+pressure' : `+control ${controller}`,
    drumLabel !== undefined && printName(drumLabel),
  );
  return [`${head}:`, ...points.map(printPoint)].join(' ');
}
