import type { ReactNode } from 'react';
import { chooseKit, chooseReset, resetDevice } from '../../../actions/devices/outputs';
import { PROGRAM_RANGE } from '../../../formats/writers/midi/exportOptions';
import { LIMITS } from '../../../music/model/limits';
import { SETTING_LIMITS, useSettings } from '../../../store/settings';
import { Button } from '../../controls/Button';
import { Group } from '../../controls/Group';
import { More } from '../../controls/More';
import { RESET_CHOICES } from '../../controls/resetChoices';
import { SelectField } from '../../controls/SelectField';
import { SettingNumber } from '../../controls/SettingFields';

/** Resets and kits for the output at `index`. */
export function DeviceSetup({ index, title }: { index: number; title: string }): ReactNode {
  const reset = useSettings(({ deviceReset = 'gm' }) => deviceReset);
  return (
    <More label="Banks, programs and resets">
      <Group title={title}>
        <SettingNumber name="kitChannel" label="Kit channel" range={LIMITS.channel} />
        <SettingNumber name="bankMsb" label="Bank MSB" range={SETTING_LIMITS.bank} />
        <SettingNumber name="bankLsb" label="Bank LSB" range={SETTING_LIMITS.bank} />
        <SettingNumber name="kitProgram" label="Program" range={PROGRAM_RANGE} />
        <Button label="Send kit" onClick={() => chooseKit(index)} />
        <SelectField
          label="Kind of reset"
          bare
          value={reset}
          choices={RESET_CHOICES}
          onChange={chooseReset}
        />
        <Button label="Send reset" onClick={() => resetDevice(index)} />
      </Group>
    </More>
  );
}
