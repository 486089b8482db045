import type { ReactNode } from 'react';
import { startTapTest } from '../../actions/practice/tapTest';
import type { Subdivision } from '../../music/practice/Subdivision';
import { setSettings, SETTING_LIMITS, useSettings } from '../../store/settings';
import { Button } from '../controls/Button';
import { NumberField } from '../controls/NumberField';
import { SelectField, type Choice } from '../controls/SelectField';
import { LatencyFields } from '../controls/LatencyFields';
import { SettingCheck, SettingNumber } from '../controls/SettingFields';

const SUBDIVISIONS: Choice<Subdivision>[] = [
  ['none', 'None'],
  ['eighths', 'Eighths'],
  ['triplets', 'Triplets'],
  ['sixteenths', 'Sixteenths'],
];

/** Shaping the click turns it on, so that no field here does nothing. */
export function ClickFields(): ReactNode {
  const { clickSubdivision, silentBars } = useSettings();
  return (
    <>
      <div role="group" aria-label="Click" className="practice-row">
        <b aria-hidden>Click</b>
        <div>
          <SettingCheck name="metronome" label="Click on every beat" />
          <SelectField
            label="Subdivision"
            value={clickSubdivision}
            choices={SUBDIVISIONS}
            onChange={(chosen) => setSettings({ clickSubdivision: chosen, metronome: true })}
          />
          <NumberField
            label="Silent for"
            unit="bars"
            value={silentBars}
            range={SETTING_LIMITS.silentBars}
            onChange={(bars) => setSettings({ silentBars: bars, metronome: true })}
          />
          {silentBars > 0 && (
            <SettingNumber name="clickBars" label="After" unit="bars" range={SETTING_LIMITS.clickBars} />
          )}
          <SettingNumber name="countInBars" label="Count-in" unit="bars" range={SETTING_LIMITS.countInBars} />
        </div>
      </div>
      <div role="group" aria-label="Timing" className="practice-row">
        <b aria-hidden>Timing</b>
        <div>
          <SettingNumber
            name="toleranceMs"
            label="On time within"
            unit="ms"
            range={SETTING_LIMITS.toleranceMs}
          />
          <LatencyFields />
          <Button label="Tap test" title="Measures the input latency" onClick={startTapTest} />
        </div>
      </div>
    </>
  );
}
