import { History } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { liveCommands } from '../../actions/commands/live';
import { startLiveSession } from '../../actions/play/liveSession';
import { REPEAT_RATES } from '../../actions/play/noteRepeat';
import { useLive } from '../../store/live';
import { SETTING_LIMITS, useSettings } from '../../store/settings';
import { useView } from '../../store/view';
import { CommandButton } from '../controls/CommandButton';
import { SelectField } from '../controls/SelectField';
import { SettingNumber } from '../controls/SettingFields';
import { FillPad, PartPads, PatternPads } from './Launchers';
import { DrumPads } from './Pads';
import './live.css';

function RecordStatus(): ReactNode {
  const recording = useView((view) => view.recording);
  const playing = useView((view) => view.playing);
  const armed = playing
    ? 'Recording the performance. It joins the song when you stop.'
    : 'Ready to record. Press a pattern, a part or Play to begin.';
  return (
    <>
      {recording && !playing && (
        <SettingNumber
          name="recordCountInBars"
          label="Count-in to record"
          unit="bars"
          range={SETTING_LIMITS.countInBars}
        />
      )}
      <p className={`aside live-status ${recording ? 'recording' : ''}`} role="status">
        {recording
          ? armed
          : 'Capture turns the drums you just tapped into hits. Record keeps a whole performance as a song.'}
      </p>
    </>
  );
}

export default function LiveStage(): ReactNode {
  const switchAt = useSettings((settings) => settings.switchAt);
  const repeatStep = useLive((live) => live.repeatStep);
  useEffect(startLiveSession, []);
  return (
    <>
      <div className="toolbar live-tools inline-fields">
        <SelectField
          label="Switch at"
          value={switchAt as string}
          choices={liveCommands.switchAt.choices?.() ?? []}
          onChange={(point) => liveCommands.switchAt.run(point)}
        />
        <SelectField
          label="Note repeat"
          value={[...REPEAT_RATES].find(([, step]) => step === repeatStep)?.[0] ?? 'Off'}
          choices={liveCommands.repeat.choices?.() ?? []}
          onChange={(rate) => liveCommands.repeat.run(rate)}
        />
        <CommandButton
          command={liveCommands.capture}
          label="Capture"
          icon={History}
          title="Keep what you just played, though Record was off"
        />
        <RecordStatus />
      </div>
      <div className="stage live">
        <div className="live-launch">
          <div>
            <PatternPads />
            <PartPads />
          </div>
          <FillPad />
        </div>
        <DrumPads withMutes />
      </div>
    </>
  );
}
