import type { ReactNode } from 'react';
import { setTrainerRange, setTrainerWaits, setTraining } from '../../actions/practice/choices';
import { setPractice, usePractice } from '../../store/practice';
import { SETTING_LIMITS, useSettings } from '../../store/settings';
import { useView } from '../../store/view';
import { Check } from '../controls/Check';
import { NumberField } from '../controls/NumberField';
import { SettingNumber } from '../controls/SettingFields';
import { Slider } from '../controls/Slider';

const PERCENT = { unit: '%', range: SETTING_LIMITS.speedPercent };

/** The field beside it reaches further. */
const SLIDER_PERCENT = { min: 25, max: 150 };

function TrainerFields(): ReactNode {
  const { trainerStartPercent: start, trainerTargetPercent: target, trainerWaits } = useSettings();
  return (
    <>
      <NumberField
        label="Start at"
        {...PERCENT}
        value={start}
        onChange={(value) => setTrainerRange(value, target)}
      />
      <NumberField
        label="Target"
        {...PERCENT}
        value={target}
        placeholder="None"
        onChange={(value) => setTrainerRange(start, value)}
        onClear={() => setTrainerRange(start, undefined)}
      />
      <SettingNumber
        name="trainerStepBpm"
        label="Raise by"
        unit="BPM"
        range={SETTING_LIMITS.trainerStepBpm}
      />
      <SettingNumber name="trainerBars" label="Every" unit="bars" range={SETTING_LIMITS.trainerBars} />
      <Check label="Wait for a clean pass" checked={trainerWaits} onChange={setTrainerWaits} />
    </>
  );
}

/** The trainer's fields take the place of the speed, which it overrules. */
export function SpeedFields(): ReactNode {
  const training = useView((view) => view.training);
  const percent = usePractice((practice) => practice.speedPercent);
  return (
    <div role="group" aria-label="Speed and trainer" className="practice-row">
      <b aria-hidden>Speed</b>
      <div>
        {!training && (
          <>
            <Slider
              label="Speed"
              value={percent}
              range={SLIDER_PERCENT}
              step={5}
              usual={100}
              onChange={(speedPercent) => setPractice({ speedPercent })}
            />
            <NumberField
              label="Speed"
              bare
              {...PERCENT}
              value={percent}
              onChange={(speedPercent) => setPractice({ speedPercent })}
            />
          </>
        )}
        <Check label="Trainer on" checked={training} onChange={setTraining} />
        {training ? (
          <TrainerFields />
        ) : (
          <p className="aside">The trainer speeds up as you go. Your project keeps its own tempo.</p>
        )}
      </div>
    </div>
  );
}
