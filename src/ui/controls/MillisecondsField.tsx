import type { ComponentProps, ReactNode } from 'react';
import { clamp } from '../../music/model/limits';
import { PPQ } from '../../music/time/meter';
import { useProject } from '../../store/project';
import { NumberField } from './NumberField';

/** A time that is stored in ticks, as its value and range are, and shown in milliseconds at the project's tempo. */
export function MillisecondsField({
  value,
  range,
  onChange,
  ...rest
}: ComponentProps<typeof NumberField>): ReactNode {
  const msPerTick = useProject(({ project }) => 60_000 / (project.bpm * PPQ));
  const shown = value === undefined ? undefined : Math.round(value * msPerTick) + 0;
  const set = (ms: number): void => {
    const ticks = Math.round(ms / msPerTick);
    // At a slow tempo a tick is longer than the millisecond that an arrow key adds.
    const moved = ticks === value ? ticks + Math.sign(Math.round(ms) - (shown ?? 0)) : ticks;
    onChange(clamp(moved, range) + 0);
  };
  return (
    <NumberField
      {...rest}
      unit="ms"
      value={shown}
      range={{
        min: Math.round(range.min * msPerTick),
        max: Math.round(range.max * msPerTick),
        fractional: true,
      }}
      onChange={set}
    />
  );
}
