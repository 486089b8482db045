import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { setTempoMarks } from '../../music/edit/song';
import { LIMITS } from '../../music/model/limits';
import type { Pattern, Section, TempoMark } from '../../music/model/types';
import { barTicks, unitTicks } from '../../music/time/meter';
import { songSpans } from '../../music/time/timeline';
import { currentProject, edit } from '../../store/project';
import { Button } from '../controls/Button';
import { NumberField } from '../controls/NumberField';
import { SelectField } from '../controls/SelectField';

interface Props {
  index: number;
  section: Section;
  pattern: Pattern;
}

export function TempoMarks({
  index,
  section: { tempoMarks: marks, repeats },
  pattern: { meter, lengthTicks },
}: Props): ReactNode {
  const [wanted, setWanted] = useState(0);
  const chosen = Math.min(wanted, marks.length - 1);
  const mark = marks[chosen];
  const [bar, unit, endTick] = [barTicks(meter), unitTicks(meter), lengthTicks * repeats];
  const barOf = ({ tick }: TempoMark): number => Math.floor(tick / bar) + 1;
  const put = (next: TempoMark, others: TempoMark[]): void => {
    edit(setTempoMarks(index, [...others, next]));
    setWanted(others.filter(({ tick }) => tick < next.tick).length);
  };
  const add = (): void => {
    const last = marks.at(-1);
    const tick = last
      ? Math.min(last.tick + bar < endTick ? last.tick + bar : last.tick + unit, endTick - 1)
      : 0;
    put({ tick, bpm: last?.bpm ?? songSpans(currentProject())[index]?.bpm ?? 120 }, marks);
  };
  if (!mark)
    return (
      <Button
        label="Add mark"
        icon={Plus}
        title="Change the tempo from a point in this section"
        onClick={add}
      />
    );

  const others = marks.filter((other) => other !== mark);
  const beatsRange = { min: 1, max: meter.beats + 0.999, fractional: true };
  return (
    <>
      {marks.length > 1 && (
        <SelectField
          label="Mark"
          value={chosen}
          choices={marks.map((found, at) => [at, `${at + 1}: bar ${barOf(found)}`] as const)}
          onChange={setWanted}
        />
      )}
      <NumberField
        label="BPM"
        value={mark.bpm}
        range={LIMITS.bpm}
        onChange={(bpm) => put({ ...mark, bpm }, others)}
      />
      <NumberField
        label="At bar"
        value={barOf(mark)}
        range={{ min: 1, max: Math.ceil(endTick / bar) }}
        onChange={(at) => put({ ...mark, tick: (at - 1) * bar + (mark.tick % bar) }, others)}
      />
      <NumberField
        label="Beat"
        value={(mark.tick % bar) / unit + 1}
        range={beatsRange}
        onChange={(beat) =>
          put({ ...mark, tick: (barOf(mark) - 1) * bar + Math.round((beat - 1) * unit) }, others)
        }
      />
      <div className="segments">
        <Button label="Add mark" icon={Plus} show="icon" onClick={add} />
        <Button
          label="Remove mark"
          icon={Trash2}
          show="icon"
          onClick={() => edit(setTempoMarks(index, others))}
        />
      </div>
    </>
  );
}
