import { Suspense, type ReactNode } from 'react';
import { hitMenu } from '../../actions/commands/menus';
import { counted } from '../../formats/words';
import { articulationOf } from '../../music/maps/drumArticulation';
import { DEFAULT_FLAM_TICKS, VELOCITY } from '../../music/model/create';
import { LIMITS } from '../../music/model/limits';
import { Button } from '../controls/Button';
import { Group } from '../controls/Group';
import { Menu } from '../controls/Menu';
import { MillisecondsField } from '../controls/MillisecondsField';
import { SelectField } from '../controls/SelectField';
import { Slider } from '../controls/Slider';
import { PitchFields } from '../pianoRoll';
import { HitExtras } from './HitExtras';
import { InspectorFrame } from './InspectorFrame';
import { ToolFields } from './ToolFields';
import { useChosenHits } from './useChosenHits';

const ROLLS = [
  [1, 'Off'] as const,
  ...[2, 3, 4, 5, 6, 7, 8].map((count) => [count, `${count} strokes`] as const),
];

/** Edits the hit under the cursor, or every hit in the selection at once. */
export default function HitInspector(): ReactNode {
  const { row, step, isRange, hits, hit, index, choose, set } = useChosenHits();
  if (!row) return null;
  const title = isRange ? counted(hits.length, 'hit') : `${row.drum.name}, step ${step + 1}`;
  const level = (velocity: number): void =>
    set({ velocity: hit?.velocity === velocity ? VELOCITY.normal : velocity });
  return (
    <InspectorFrame
      kind={isRange ? 'Selection' : 'Hit'}
      title={title}
      family={isRange ? '' : articulationOf(row.drum).family}
      more={hit && <HitExtras />}
    >
      {hit && (
        <>
          {row.drum.pitched && (
            <Suspense>
              <PitchFields drum={row.drum} pitched={row.drum.pitched} hit={hit} onChange={set} />
            </Suspense>
          )}
          <Group title="Dynamics">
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
          </Group>
          <Group title="Stroke">
            <Button
              label="Flam"
              pressed={hit.flamTicks !== undefined}
              onClick={() => set({ flamTicks: hit.flamTicks ? undefined : DEFAULT_FLAM_TICKS })}
            />
            <SelectField
              label="Roll"
              value={hit.ratchet?.count ?? 1}
              choices={ROLLS}
              onChange={(count) =>
                set(({ ratchet }) => ({
                  ratchet: count > 1 ? { rampPercent: 0, ...ratchet, count } : undefined,
                }))
              }
            />
          </Group>
          <Group title="Timing">
            <MillisecondsField
              label="Nudge"
              value={hit.nudgeTicks}
              range={LIMITS.nudgeTicks}
              onChange={(nudgeTicks) => set({ nudgeTicks })}
            />
          </Group>
          <Group title="How often">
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
          </Group>
        </>
      )}
      {isRange && (
        <Group title="Selection">
          <Menu label="Edit" items={hitMenu} />
          <ToolFields />
        </Group>
      )}
    </InspectorFrame>
  );
}
