import type { ReactNode } from 'react';
import type { Range } from '../../music/model/limits';
import { setSettings, useSettings, type Settings } from '../../store/settings';
import { Check } from './Check';
import { NumberField } from './NumberField';

type KeyOfType<Value> = {
  [Key in keyof Settings]-?: Settings[Key] extends Value ? Key : never;
}[keyof Settings];

export function SettingCheck({
  name,
  ...rest
}: {
  name: KeyOfType<boolean>;
  label: string;
  disabled?: boolean;
}): ReactNode {
  return (
    <Check
      {...rest}
      checked={useSettings((settings) => settings[name])}
      onChange={(checked) => setSettings({ [name]: checked })}
    />
  );
}

export function SettingNumber({
  name,
  ...rest
}: {
  name: KeyOfType<number>;
  label: string;
  range: Range;
  unit?: string;
}): ReactNode {
  return (
    <NumberField
      {...rest}
      value={useSettings((settings) => settings[name])}
      onChange={(value) => setSettings({ [name]: value })}
    />
  );
}
