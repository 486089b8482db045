import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../formats/words';
import { patched } from '../../music/edit/change';
import {
  patchAlternate,
  removeAlternate,
  setLaneLength,
  setLaneSwing,
  setStepSize,
} from '../../music/edit/lanes';
import { LIMITS } from '../../music/model/limits';
import type { Alternate } from '../../music/model/types';
import { stepCount } from '../../music/time/steps';
import { currentProject, edit } from '../../store/project';
import type { CursorRow } from '../hooks/useCursorRow';
import { Button } from '../controls/Button';
import { Check } from '../controls/Check';
import { CommandButton } from '../controls/CommandButton';
import { drumCommands } from '../../actions/commands/drum';
import { Group } from '../controls/Group';
import { NumberField } from '../controls/NumberField';
import { SelectField } from '../controls/SelectField';
import { alternateLetter } from '../controls/hitWords';
import { showAlternate } from '../../actions/cells';
import { updateLane } from '../../music/edit/rows';
import { barsOfId } from '../../music/song/barsAsPattern';
import { SwingFields } from '../controls/SwingFields';
import { StepSizeField } from '../controls/StepSizeField';

function AlternateFields({
  row: { ref, pattern, lane },
  alternate,
}: {
  row: CursorRow;
  alternate: Alternate;
}): ReactNode {
  const set = (patch: Partial<Alternate>): void => edit(patchAlternate(ref, patch));
  const remove = (): void => {
    edit(removeAlternate(ref));
    showAlternate(ref.drumId, undefined);
  };
  return (
    <>
      <NumberField
        label="From pass"
        value={alternate.firstPass}
        range={LIMITS.pass}
        onChange={(firstPass) => set({ firstPass })}
      />
      <NumberField
        label="To pass"
        placeholder="end"
        value={alternate.lastPass}
        range={LIMITS.pass}
        onChange={(lastPass) => set({ lastPass })}
        onClear={() => set({ lastPass: undefined })}
      />
      <NumberField
        label="Every"
        value={alternate.every}
        range={LIMITS.pass}
        onChange={(every) => set({ every })}
      />
      <NumberField
        label="Priority"
        value={alternate.priority}
        range={LIMITS.priority}
        onChange={(priority) => set({ priority })}
      />
      <NumberField
        label="Own length"
        placeholder={`${stepCount(pattern, lane)}`}
        value={alternate.lengthSteps}
        range={LIMITS.laneSteps}
        onChange={(lengthSteps) => set({ lengthSteps })}
        onClear={() => set({ lengthSteps: undefined })}
      />
      <Button label="Remove alternate" icon={Trash2} show="icon" onClick={remove} />
    </>
  );
}

/** The size and the number of a row's steps, in the pattern on show. */
export function RowSteps({ row: { ref, drum, pattern, lane } }: { row: CursorRow }): ReactNode {
  const steps = stepCount(pattern, lane);
  const hidden = lane.hits.filter(({ step }) => step >= steps).length;
  return (
    <Group title={`Row${hidden > 0 ? `, with ${counted(hidden, 'hidden hit')}` : ''}`}>
      <StepSizeField
        key={drum.id}
        value={lane.stepSize}
        onChange={(stepSize) => edit(setStepSize(ref, stepSize))}
      />
      {!barsOfId(pattern.id) && (
        <NumberField
          label="Steps"
          value={steps}
          range={LIMITS.laneSteps}
          onChange={(length) => edit(setLaneLength(ref, length))}
          onClear={() => edit(setLaneLength(ref, undefined))}
        />
      )}
      {lane.lengthSteps && <Button label="Fit pattern" onClick={() => edit(setLaneLength(ref, undefined))} />}
    </Group>
  );
}

/** A row's rare settings. */
export function RowExtras({ row }: { row: CursorRow }): ReactNode {
  const { ref, drum, lane, alternate } = row;
  return (
    <>
      <Group title="This row">
        <Check
          label="Keep when varying"
          checked={lane.locked === true}
          onChange={(locked) =>
            edit(updateLane(ref, (now) => patched(now.lane, { locked: locked || undefined })))
          }
        />
        <Check
          label="Own swing"
          checked={lane.swing !== undefined}
          onChange={(own) => edit(setLaneSwing(ref, own ? currentProject().swing : undefined))}
        />
        {lane.swing && (
          <SwingFields
            label="Row swing"
            swing={lane.swing}
            onChange={(swing, gesture) => edit(setLaneSwing(ref, swing), gesture)}
          />
        )}
      </Group>
      <Group title="Other rows for some passes">
        {lane.alternates.length > 0 && (
          <SelectField
            label="Showing"
            value={ref.alternate}
            choices={[
              [undefined, 'Main row'],
              ...lane.alternates.map((_, index) => [index, `Alternate ${alternateLetter(index)}`] as const),
            ]}
            onChange={(index) => showAlternate(drum.id, index)}
          />
        )}
        {alternate && <AlternateFields row={row} alternate={alternate} />}
        <CommandButton
          command={drumCommands.addAlternate}
          label="Add alternate"
          icon={Plus}
          show={alternate ? 'icon' : 'label'}
        />
      </Group>
    </>
  );
}
