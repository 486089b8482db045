import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { counted } from '../../formats/words';
import { addHit, patchHits, removeHit } from '../../music/edit/hits';
import { hitsIn } from '../../music/edit/region';
import { patchRegion } from '../../music/edit/tools';
import { createHit, DEFAULT_FLAM_TICKS, VELOCITY } from '../../music/model/create';
import { clamp, LIMITS } from '../../music/model/limits';
import type { Hit } from '../../music/model/types';
import { edit, useProject } from '../../store/project';
import { selectedRegion, stepOf } from '../../store/selection';
import { useCursorRow } from '../hooks/useCursorRow';
import { useSelecting } from '../hooks/useSelecting';
import { Button } from '../controls/Button';
import { Group } from '../controls/Group';
import { NumberField } from '../controls/NumberField';
import { choicesOf, SelectField } from '../controls/SelectField';
import { Slider } from '../controls/Slider';
import { toggleCell } from '../../actions/cells';
import { ConditionFields } from './ConditionFields';

const RATCHETS = [[1, 'Off'] as const, ...choicesOf([2, 3, 4, 5, 6, 7, 8])];
const EXTRA_HIT_TICKS = 60;

/** Edits the hit under the cursor, or every hit in the selection at once. */
export default function HitTab(): ReactNode {
  const project = useProject((state) => state.project);
  const view = useSelecting();
  const row = useCursorRow();
  const [wantedIndex, setWantedIndex] = useState(0);
  if (!row) return null;
  const region = selectedRegion(project, view);
  const hits = hitsIn(project, region);
  const step = stepOf(project, view, view.cursor);
  const index = view.anchor ? 0 : Math.min(wantedIndex, hits.length - 1);
  const hit = hits[index];
  const place = `${row.drum.name}, step ${step + 1}`;
  if (!hit) {
    return (
      <div className="inspector-hint">
        <p>
          {view.anchor ? 'There are no hits in the selection.' : `${place} is empty.`} To shape a hit, pick it
          with Select, a right-click or a long press.
        </p>
        {!view.anchor && (
          <Button
            label="Put a hit here"
            icon={Plus}
            onClick={() => toggleCell({ drumId: row.drum.id, step })}
          />
        )}
      </div>
    );
  }

  const set = (patch: Partial<Hit>, gesture?: string): void => {
    edit(
      view.anchor
        ? patchRegion(region, () => patch)
        : patchHits(row.ref, (other) => (other === hit ? patch : undefined)),
      gesture,
    );
    // The hits of a step are kept in order of time, so a nudge can change this one's place.
    const { nudgeTicks } = patch;
    if (nudgeTicks !== undefined)
      setWantedIndex(hits.filter((other) => other !== hit && other.nudgeTicks < nudgeTicks).length);
  };
  const level = (velocity: number): void =>
    set({ velocity: hit.velocity === velocity ? VELOCITY.normal : velocity });
  const addAnother = (): void => {
    const nudgeTicks = clamp((hits.at(-1)?.nudgeTicks ?? 0) + EXTRA_HIT_TICKS, LIMITS.nudgeTicks);
    edit(addHit(row.ref, createHit(step, { velocity: hit.velocity, nudgeTicks })));
    setWantedIndex(hits.length);
  };
  return (
    <>
      <Group title={view.anchor ? `${counted(hits.length, 'hit')} selected` : place}>
        {!view.anchor && hits.length > 1 && (
          <SelectField
            label="Which hit"
            value={index}
            choices={hits.map((_, at) => [at, `${at + 1} of ${hits.length}`] as const)}
            onChange={setWantedIndex}
          />
        )}
        <Slider
          label="Velocity"
          value={hit.velocity}
          range={LIMITS.velocity}
          usual={VELOCITY.normal}
          onChange={(velocity, gesture) => set({ velocity }, gesture)}
        />
        <div className="segments">
          <Button
            label="Ghost"
            pressed={hit.velocity === VELOCITY.ghost}
            onClick={() => level(VELOCITY.ghost)}
          />
          <Button
            label="Accent"
            pressed={hit.velocity === VELOCITY.accent}
            onClick={() => level(VELOCITY.accent)}
          />
        </div>
      </Group>
      <Group title="Timing (a 16th is 240)">
        <NumberField
          label="Nudge"
          value={hit.nudgeTicks}
          range={LIMITS.nudgeTicks}
          onChange={(nudgeTicks) => set({ nudgeTicks })}
        />
        <NumberField
          label="Length"
          unit="ticks"
          placeholder="auto"
          value={hit.lengthTicks}
          range={LIMITS.noteTicks}
          onChange={(lengthTicks) => set({ lengthTicks })}
          onClear={() => set({ lengthTicks: undefined })}
        />
      </Group>
      <Group title="Strokes">
        <SelectField
          label="Ratchet"
          value={hit.ratchet?.count ?? 1}
          choices={RATCHETS}
          onChange={(count) =>
            set({ ratchet: count > 1 ? { rampPercent: 0, ...hit.ratchet, count } : undefined })
          }
        />
        {hit.ratchet && (
          <NumberField
            label="Ramp %"
            value={hit.ratchet.rampPercent}
            range={LIMITS.rampPercent}
            onChange={(rampPercent) => set({ ratchet: { count: hit.ratchet?.count ?? 2, rampPercent } })}
          />
        )}
        <Button
          label="Flam"
          pressed={hit.flamTicks !== undefined}
          onClick={() => set({ flamTicks: hit.flamTicks ? undefined : DEFAULT_FLAM_TICKS })}
        />
        {hit.flamTicks && (
          <NumberField
            label="Flam ticks"
            value={hit.flamTicks}
            range={LIMITS.flamTicks}
            onChange={(flamTicks) => set({ flamTicks })}
          />
        )}
        {!view.anchor && (
          <Button
            label="Hit"
            aria-label="Another hit on this step"
            title="Another hit on this step"
            icon={Plus}
            onClick={addAnother}
          />
        )}
        {!view.anchor && hits.length > 1 && (
          <Button
            label="Remove this hit"
            icon={Trash2}
            show="icon"
            onClick={() => edit(removeHit(row.ref, hit))}
          />
        )}
      </Group>
      <Group title="When it sounds">
        <Slider
          label="Chance"
          value={hit.chancePercent ?? 100}
          range={LIMITS.chancePercent}
          usual={100}
          format={(percent) => `${percent}%`}
          onChange={(percent, gesture) =>
            set({ chancePercent: percent === 100 ? undefined : percent }, gesture)
          }
        />
        <ConditionFields condition={hit.condition} onChange={(condition) => set({ condition })} />
      </Group>
    </>
  );
}
