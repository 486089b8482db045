import { Plus, Trash2, X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { controlLockPatch, soundLockPatch } from '../../music/edit/controls';
import { alternateSticking } from '../../music/edit/alternateSticking';
import { addHit, removeHit } from '../../music/edit/hits';
import { createHit } from '../../music/model/create';
import { clamp, LIMITS, type Range } from '../../music/model/limits';
import type { SoundLocks } from '../../music/model/types';
import { RESTING_VALUE } from '../../music/notes/controlsBetween';
import { edit } from '../../store/project';
import { regionFor } from '../../store/selection';
import { Button } from '../controls/Button';
import { CommandSelect } from '../controls/CommandSelect';
import { Group } from '../controls/Group';
import { SOUND_LOCK_NAMES } from '../controls/hitWords';
import { MillisecondsField } from '../controls/MillisecondsField';
import { NumberField } from '../controls/NumberField';
import { Slider } from '../controls/Slider';
import { useControllers } from '../hooks/useControllers';
import { ConditionFields } from './ConditionFields';
import { useChosenHits } from './useChosenHits';

const percentOf = (share: number): number => Math.round(Math.abs(share) * 100);
const SETTINGS: [setting: keyof SoundLocks, range: Range, step: number, format: (value: number) => string][] =
  [
    ['tuneSemitones', LIMITS.tuneSemitones, 0.5, (semitones) => `${semitones > 0 ? '+' : ''}${semitones}`],
    ['decay', LIMITS.amount, 0.01, (share) => `${percentOf(share)}%`],
    [
      'filter',
      LIMITS.bipolar,
      0.02,
      (by) => (by === 0 ? 'off' : `${by < 0 ? 'low' : 'high'} ${percentOf(by)}`),
    ],
    ['pan', LIMITS.bipolar, 0.02, (by) => (by === 0 ? 'centre' : `${by < 0 ? 'L' : 'R'} ${percentOf(by)}`)],
  ];
const HANDS = [
  ['R', 'Right hand'],
  ['L', 'Left hand'],
] as const;

const EXTRA_HIT_TICKS = 60;

/** A hit's rare settings. */
export function HitExtras(): ReactNode {
  const { row, step, hits, hit, isRange, choose, set } = useChosenHits();
  const controllers = useControllers();
  if (!row || !hit) return null;
  const { soundLocks, controlLocks = [] } = hit;
  const lock = (controller: number, value: number | undefined, gesture?: string): void =>
    set((each) => controlLockPatch(each, controller, value), gesture);
  const addAnother = (): void => {
    const nudgeTicks = clamp((hits.at(-1)?.nudgeTicks ?? 0) + EXTRA_HIT_TICKS, LIMITS.nudgeTicks);
    edit(addHit(row.ref, createHit(step, { velocity: hit.velocity, nudgeTicks })));
    choose(hits.length);
  };
  return (
    <>
      <Group title="When it plays">
        <ConditionFields condition={hit.condition} onChange={(condition) => set({ condition })} />
      </Group>
      <Group title="Details">
        <MillisecondsField
          label="Length"
          placeholder="auto"
          value={hit.lengthTicks}
          range={LIMITS.noteTicks}
          onChange={(lengthTicks) => set({ lengthTicks })}
          onClear={() => set({ lengthTicks: undefined })}
        />
        {hit.flamTicks && (
          <MillisecondsField
            label="Flam gap"
            value={hit.flamTicks}
            range={LIMITS.flamTicks}
            onChange={(flamTicks) => set({ flamTicks })}
          />
        )}
        {hit.ratchet && (
          <NumberField
            label="Crescendo"
            unit="%"
            value={hit.ratchet.rampPercent}
            range={LIMITS.rampPercent}
            onChange={(rampPercent) =>
              set(({ ratchet }) => ({ ratchet: ratchet && { ...ratchet, rampPercent } }))
            }
          />
        )}
        {!isRange && <Button label="Another hit on this step" icon={Plus} onClick={addAnother} />}
        {!isRange && hits.length > 1 && (
          <Button
            label="Remove this hit"
            icon={Trash2}
            show="icon"
            onClick={() => edit(removeHit(row.ref, hit))}
          />
        )}
      </Group>
      <Group title="Sticking">
        <div className="segments">
          {HANDS.map(([hand, name]) => (
            <Button
              key={hand}
              label={hand}
              aria-label={name}
              title={name}
              pressed={hit.sticking === hand}
              onClick={() => set({ sticking: hit.sticking === hand ? undefined : hand })}
            />
          ))}
        </div>
        <Button
          label="RLRL"
          aria-label="RLRL: alternate hands"
          title={`Alternate hands through the ${isRange ? 'selection' : 'row'}`}
          onClick={() => edit(alternateSticking(regionFor(isRange ? 'selection' : 'lane')))}
        />
      </Group>
      <Group title="Sound of this hit">
        {SETTINGS.map(([setting, range, step, format]) => (
          <Slider
            key={setting}
            label={SOUND_LOCK_NAMES[setting]}
            owner="Hit"
            value={soundLocks?.[setting] ?? row.drum.mix[setting]}
            range={range}
            step={step}
            usual={row.drum.mix[setting]}
            format={(value) => `${soundLocks?.[setting] === undefined ? '' : '◆ '}${format(value)}`}
            onChange={(value, gesture) => {
              const own = value === row.drum.mix[setting] ? undefined : value;
              set((each) => soundLockPatch(each, setting, own), gesture);
            }}
          />
        ))}
        <Button
          label="Back to the drum’s sound"
          icon={X}
          show="icon"
          className="quiet"
          disabled={!soundLocks && !isRange}
          onClick={() => set({ soundLocks: undefined })}
        />
      </Group>
      <Group title="MIDI controllers on this hit">
        {controlLocks.map(({ controller, value }) => (
          <Fragment key={controller}>
            <Slider
              label={controllers.nameOf(controller)}
              owner="Locked"
              value={value}
              range={LIMITS.controlValue}
              onChange={(next, gesture) => lock(controller, next, gesture)}
            />
            <Button
              label={`Unlock ${controllers.nameOf(controller)}`}
              icon={X}
              show="icon"
              className="quiet"
              onClick={() => lock(controller, undefined)}
            />
          </Fragment>
        ))}
        <CommandSelect
          label="Lock a controller"
          choices={[...controllers.named, ...controllers.unnamed].filter(
            ([free]) => !controlLocks.some((own) => own.controller === free),
          )}
          onChoose={(controller) => lock(controller, RESTING_VALUE)}
        />
      </Group>
    </>
  );
}
