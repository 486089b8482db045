import type { ReactNode } from 'react';
import { incomingBpm } from '../../../actions/devices/monitor';
import { leadRecording } from '../../../music/model/backing';
import { useProject } from '../../../store/project';
import { usePorts } from '../../../store/ports';
import { setSettings, useSettings } from '../../../store/settings';
import { inputMapId, outputsOf } from '../../../store/settings/devices';
import { Group } from '../../controls/Group';
import { LatencyFields } from '../../controls/LatencyFields';
import { InputSelect } from '../../controls/PortSelect';
import { SettingCheck } from '../../controls/SettingFields';
import { useTicker } from '../../hooks/useTicker';
import { NoteMapEditor } from '../../maps';
import { ChannelSelect } from './ChannelSelect';

const REFRESH_MS = 250;

const shownBpm = (): string | undefined => incomingBpm()?.toFixed(1);

export function InputGroup(): ReactNode {
  const ready = usePorts(({ access }) => access === 'ready');
  const settings = useSettings();
  const hasRecording = useProject(({ project }) => leadRecording(project) !== undefined);
  const { input, inputChannel, thru, followClock } = settings;
  const bpm = useTicker(shownBpm, REFRESH_MS);
  const isOutputToo = input && outputsOf(settings).some(({ port }) => port?.name === input.name);
  return (
    <Group title="Input">
      {ready && <InputSelect />}
      {input && (
        <>
          <NoteMapEditor
            label="Input map"
            mapId={inputMapId(settings)}
            onChange={(inputMap) => setSettings({ inputMap })}
          />
          <ChannelSelect
            label="Listen on channel"
            noneLabel="All"
            value={inputChannel}
            onChange={(channel) => setSettings({ inputChannel: channel })}
          />
          <LatencyFields />
        </>
      )}
      <SettingCheck name="thru" label="Thru: pass incoming notes on" />
      {thru && isOutputToo && (
        <p className="aside">Thru sends nothing back to {input.name}, where it came from.</p>
      )}
      <SettingCheck name="followClock" label="Follow the input’s clock" />
      {followClock && (
        <p className="aside">
          {bpm
            ? `Clock is coming in at ${bpm} BPM. The device starts and stops the beat.`
            : 'No clock is coming in.'}
          {hasRecording &&
            ' The recording is stretched to follow it, at its own pitch, and wavers if the clock does.'}
        </p>
      )}
    </Group>
  );
}
