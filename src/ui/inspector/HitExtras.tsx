import { X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { controlLockPatch, soundLockPatch } from '../../music/edit/controls';
import { alternateSticking } from '../../music/edit/alternateSticking';
import { LIMITS, type Range } from '../../music/model/limits';
import type { SoundLocks } from '../../music/model/types';
import { RESTING_VALUE } from '../../music/notes/controlsBetween';
import { edit } from '../../store/project';
import { regionFor } from '../../store/selection';
import { Button } from '../controls/Button';
import { CommandSelect } from '../controls/CommandSelect';
import { Group } from '../controls/Group';
import { SOUND_LOCK_NAMES } from '../controls/hitWords';
import { Slider } from '../controls/Slider';
import { useControllers } from '../hooks/useControllers';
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

/** The Hit tab's second page: the hand that plays a hit, and the settings that it has for itself. */
export default function HitExtras(): ReactNode {
  const { row, hit, isRange, set } = useChosenHits();
  const controllers = useControllers();
  if (!row || !hit) return null;
  const { soundLocks, controlLocks = [] } = hit;
  const lock = (controller: number, value: number | undefined, gesture?: string): void =>
    set((each) => controlLockPatch(each, controller, value), gesture);
  return (
    <>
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
          title={`Alternate hands through the ${isRange ? 'selection' : 'lane'}`}
          onClick={() => edit(alternateSticking(regionFor(isRange ? 'selection' : 'lane')))}
        />
      </Group>
      <Group title="Its own built-in sound">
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
      <Group title="Its own controller values">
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
          className="lock-choice"
          choices={[...controllers.named, ...controllers.unnamed].filter(
            ([free]) => !controlLocks.some((own) => own.controller === free),
          )}
          onChoose={(controller) => lock(controller, RESTING_VALUE)}
        />
      </Group>
    </>
  );
}
