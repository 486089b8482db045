import { Ellipsis, Plus, Trash2 } from 'lucide-react';
import { useDeferredValue, useState, type ReactNode } from 'react';
import { counted } from '../../formats/words';
import { addHit, removeHit } from '../../music/edit/hits';
import { createHit, DEFAULT_FLAM_TICKS, VELOCITY } from '../../music/model/create';
import { clamp, LIMITS } from '../../music/model/limits';
import { edit } from '../../store/project';
import { Button } from '../controls/Button';
import { Group } from '../controls/Group';
import { lazyPart } from '../controls/lazyPart';
import { NumberField } from '../controls/NumberField';
import { choicesOf, SelectField } from '../controls/SelectField';
import { Slider } from '../controls/Slider';
import { toggleCell } from '../../actions/cells';
import { ConditionFields } from './ConditionFields';
import { useChosenHits } from './useChosenHits';

const HitExtras = lazyPart(() => import('./HitExtras'));
const RATCHETS = [[1, 'Off'] as const, ...choicesOf([2, 3, 4, 5, 6, 7, 8])];
const EXTRA_HIT_TICKS = 60;

/** Edits the hit under the cursor, or every hit in the selection at once. */
export default function HitTab(): ReactNode {
  const { row, step, isRange, hits, hit, index, choose, set } = useChosenHits();
  const [wantsExtras, setWantsExtras] = useState(false);
  const showsExtras = useDeferredValue(wantsExtras);
  if (!row) return null;
  const place = `${row.drum.name}, step ${step + 1}`;
  if (!hit) {
    return (
      <div className="inspector-hint">
        <p>
          {isRange ? 'There are no hits in the selection.' : `${place} is empty.`} To shape a hit, pick it
          with Select, a right-click or a long press.
        </p>
        {!isRange && (
          <Button
            label="Put a hit here"
            icon={Plus}
            onClick={() => toggleCell({ drumId: row.drum.id, step })}
          />
        )}
      </div>
    );
  }

  const level = (velocity: number): void =>
    set({ velocity: hit.velocity === velocity ? VELOCITY.normal : velocity });
  const addAnother = (): void => {
    const nudgeTicks = clamp((hits.at(-1)?.nudgeTicks ?? 0) + EXTRA_HIT_TICKS, LIMITS.nudgeTicks);
    edit(addHit(row.ref, createHit(step, { velocity: hit.velocity, nudgeTicks })));
    choose(hits.length);
  };
  return (
    <>
      <Group title={isRange ? `${counted(hits.length, 'hit')} selected` : place}>
        {!isRange && hits.length > 1 && (
          <SelectField
            label="Which hit"
            value={index}
            choices={hits.map((_, at) => [at, `${at + 1} of ${hits.length}`] as const)}
            onChange={choose}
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
        <Button
          label="Sticking and locks"
          icon={Ellipsis}
          show="icon"
          title="Sticking, and this hit’s own sound and controller values"
          pressed={wantsExtras}
          onClick={() => setWantsExtras(!wantsExtras)}
        />
      </Group>
      {showsExtras ? (
        <HitExtras />
      ) : (
        <>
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
                set(({ ratchet }) => ({
                  ratchet: count > 1 ? { rampPercent: 0, ...ratchet, count } : undefined,
                }))
              }
            />
            {hit.ratchet && (
              <NumberField
                label="Ramp %"
                value={hit.ratchet.rampPercent}
                range={LIMITS.rampPercent}
                onChange={(rampPercent) =>
                  set(({ ratchet }) => ({ ratchet: ratchet && { ...ratchet, rampPercent } }))
                }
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
            {!isRange && (
              <Button
                label="Hit"
                aria-label="Another hit on this step"
                title="Another hit on this step"
                icon={Plus}
                onClick={addAnother}
              />
            )}
            {!isRange && hits.length > 1 && (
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
      )}
    </>
  );
}
