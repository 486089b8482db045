import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { inTurn } from '../../../music/edit/change';
import { COMMON_TIME } from '../../../music/model/create';
import { LIMITS } from '../../../music/model/limits';
import type { TempoMark, Ticks } from '../../../music/model/types';
import { UserError } from '../../../music/model/UserError';
import { barAt, barsOfTicks, barStart, spanHolding } from '../../../music/song/bars';
import { putMark, tempoReaching } from '../../../music/song/tempo';
import { barTicks, unitTicks } from '../../../music/time/meter';
import type { TickRange } from '../../../music/time/timeline';
import { edit, useProject } from '../../../store/project';
import { Button } from '../../controls/Button';
import { NumberField } from '../../controls/NumberField';
import { SelectField } from '../../controls/SelectField';

/** The tempo marks in some bars, by the song's own bar numbers. */
export function TempoMarks({ range: { fromTick, toTick } }: { range: TickRange }): ReactNode {
  const project = useProject((state) => state.project);
  const meter = spanHolding(project, fromTick)?.pattern.meter ?? COMMON_TIME;
  const [wantedTick, setWantedTick] = useState<Ticks>();
  const marks = project.tempos.filter(({ tick }) => tick >= fromTick && tick < toTick);
  const mark = marks.findLast(({ tick }) => tick === wantedTick) ?? marks[0];
  const [bar, unit] = [barTicks(meter), unitTicks(meter)];
  const isTaken = (wanted: Ticks): boolean => marks.some(({ tick }) => tick === wanted);
  const add = (): void => {
    const lastTick = marks.at(-1)?.tick ?? fromTick;
    const tick = [fromTick, lastTick + bar, lastTick + unit].find((free) => free < toTick && !isTaken(free));
    if (tick === undefined)
      throw new UserError('There is no room after the last tempo change. Select the bar for the new one.');
    edit(putMark(tick, { bpm: tempoReaching(project, tick) }));
    setWantedTick(tick);
  };
  if (!mark)
    return (
      <Button
        label="Add a change"
        icon={Plus}
        title="Change the tempo from the selected bar on"
        onClick={add}
      />
    );

  const change = (patch: Partial<TempoMark>): void => {
    const { tick, ...rest } = { ...mark, ...patch };
    if (tick < fromTick || tick >= toTick) throw new UserError('That lies outside the selected bars.');
    if (tick !== mark.tick && isTaken(tick)) throw new UserError('There is already a tempo change there.');
    edit(inTurn([putMark(mark.tick), putMark(tick, rest)]));
    setWantedTick(tick);
  };
  const { first, last } = barsOfTicks(project, { fromTick, toTick });
  const barTick = barStart(project, barAt(project, mark.tick));
  return (
    <>
      {marks.length > 1 && (
        <SelectField
          label="Change"
          value={mark.tick}
          choices={marks.map(
            ({ tick }, index) => [tick, `${index + 1}: bar ${barAt(project, tick)}`] as const,
          )}
          onChange={setWantedTick}
        />
      )}
      <NumberField label="BPM" value={mark.bpm} range={LIMITS.bpm} onChange={(bpm) => change({ bpm })} />
      <NumberField
        label="At bar"
        value={barAt(project, mark.tick)}
        range={{ min: first, max: last }}
        onChange={(at) => change({ tick: barStart(project, at) + mark.tick - barTick })}
      />
      <NumberField
        label="Beat"
        value={(mark.tick - barTick) / unit + 1}
        range={{ min: 1, max: meter.beats + 0.999, fractional: true }}
        onChange={(beat) => change({ tick: barTick + Math.round((beat - 1) * unit) })}
      />
      <NumberField
        label="Ramp, in bars"
        placeholder="None"
        value={mark.rampTicks && mark.rampTicks / bar}
        range={{ min: 0, max: Math.floor(LIMITS.patternTicks.max / bar), fractional: true }}
        onChange={(bars) => change({ rampTicks: Math.round(bars * bar) })}
        onClear={() => change({ rampTicks: undefined })}
      />
      <div className="segments">
        <Button label="Add a change" icon={Plus} show="icon" onClick={add} />
        <Button
          label="Remove the change"
          icon={Trash2}
          show="icon"
          onClick={() => edit(putMark(mark.tick))}
        />
      </div>
    </>
  );
}
