import type { ReactNode } from 'react';
import { SETTING_LIMITS } from '../../store/settings';
import { setView, useView } from '../../store/view';
import { Check } from '../controls/Check';
import { Group } from '../controls/Group';
import { SettingCheck, SettingNumber } from '../controls/SettingFields';

export default function PracticeTab(): ReactNode {
  const training = useView((view) => view.training);
  return (
    <>
      <Group title="Click">
        <SettingCheck name="metronome" label="Click on every beat" />
        <SettingNumber name="countInBars" label="Count-in" unit="bars" range={SETTING_LIMITS.countInBars} />
      </Group>
      <Group title="Trainer: speeds up as you go, and leaves the project’s tempo alone">
        <Check label="Trainer on" checked={training} onChange={(on) => setView({ training: on })} />
        <SettingNumber
          name="trainerStepBpm"
          label="Raise by"
          unit="BPM"
          range={SETTING_LIMITS.trainerStepBpm}
        />
        <SettingNumber name="trainerBars" label="Every" unit="bars" range={SETTING_LIMITS.trainerBars} />
      </Group>
    </>
  );
}
