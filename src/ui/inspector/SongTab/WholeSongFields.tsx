import { useState, type ReactNode } from 'react';
import { patched, type Edit } from '../../../music/edit/change';
import { COMMON_TIME } from '../../../music/model/create';
import type { Project } from '../../../music/model/types';
import { addPickup, moveBarLines } from '../../../music/song/barLines';
import { barStart, spanHolding } from '../../../music/song/bars';
import { scaleTempo } from '../../../music/song/tempo';
import { PPQ, unitTicks } from '../../../music/time/meter';
import { sayDone } from '../../../store/notices';
import { edit, useProject } from '../../../store/project';
import { Button } from '../../controls/Button';
import { CommandSelect } from '../../controls/CommandSelect';
import { NumberField } from '../../controls/NumberField';

const MOST_PICKUP_BEATS = 8;

/** By their labels, the ways to change where bars begin. */
function barLineEdits(project: Project): Map<string, Edit> {
  const meter = spanHolding(project, barStart(project, 1))?.pattern.meter ?? COMMON_TIME;
  const beatTicks = unitTicks(meter);
  const edits = new Map<string, Edit>();
  for (const [words, ticks] of [
    ['a beat', beatTicks],
    ['two beats', 2 * beatTicks],
    ['a sixteenth', PPQ / 4],
  ] as const) {
    edits.set(`Move ${words} later`, moveBarLines(ticks));
    edits.set(`Move ${words} earlier`, moveBarLines(-ticks));
  }
  if (project.pickup)
    return edits.set('Count the pickup as bar 1', (now) => patched(now, { pickup: undefined }));
  for (let beats = 1; beats < Math.min(meter.beats, MOST_PICKUP_BEATS); beats++)
    edits.set(`Add a pickup of ${beats} ${beats === 1 ? 'beat' : 'beats'}`, addPickup(beats * beatTicks));
  return edits.set('Count the first bar as a pickup', (now) => ({ ...now, pickup: true }));
}

export function WholeSongFields(): ReactNode {
  const edits = barLineEdits(useProject((state) => state.project));
  const [percent, setPercent] = useState(110);
  const changeBarLines = (label: string): void => {
    edit(edits.get(label) ?? ((project) => project));
    if (label.startsWith('Move'))
      sayDone(
        'Moved the bar lines. The notes are where they were, with any fills and chance written out as they played.',
      );
  };
  return (
    <>
      <CommandSelect
        label="Bar lines"
        prompt="Move, or pickup"
        choices={[...edits.keys()].map((label) => [label, label] as const)}
        onChoose={changeBarLines}
      />
      <NumberField
        label="Speed of the whole song"
        unit="%"
        bare
        value={percent}
        range={{ min: 1, max: 1000, fractional: true }}
        onChange={setPercent}
      />
      <Button label="Scale all tempos" onClick={() => edit(scaleTempo(percent / 100))} />
    </>
  );
}
