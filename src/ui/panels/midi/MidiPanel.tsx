import { OctagonX } from 'lucide-react';
import type { ReactNode } from 'react';
import { PROGRAM_RANGE } from '../../../formats/writers/midi/exportOptions';
import { LIMITS } from '../../../music/model/limits';
import { UserError } from '../../../music/model/UserError';
import { sendKit, sendReset } from '../../../playback/midi/deviceSetup';
import type { MidiSender } from '../../../playback/midi/MidiSender';
import { sayDone } from '../../../store/notices';
import { setSettings, SETTING_LIMITS, useSettings } from '../../../store/settings';
import { Button } from '../../controls/Button';
import { Group } from '../../controls/Group';
import { SelectField } from '../../controls/SelectField';
import { SettingCheck, SettingNumber } from '../../controls/SettingFields';
import { useTicker } from '../../hooks/useTicker';
import { connectMidi, player, usePorts } from '../../../actions/play/player';
import { PortSelect } from '../../controls/PortSelect';
import { MonitorList } from './MonitorList';
import { NoteMapEditor } from '../../maps';
import { RESET_CHOICES } from '../../controls/resetChoices';
import './midi.css';

const leaderBpm = (): string | undefined => player.follower.bpm?.toFixed(1);

function requireSender(): MidiSender {
  if (player.ports.sender) return player.ports.sender;
  throw new UserError('Connect MIDI and choose an output first.');
}

async function resetDevice(): Promise<void> {
  const { deviceReset = 'gm' } = useSettings.getState();
  requireSender();
  if (!(await player.ports.connect(true))) return;
  sendReset(requireSender(), deviceReset, performance.now());
  sayDone(`Sent a ${deviceReset.toUpperCase()} reset.`);
}

function chooseKit(): void {
  const { kitChannel: channel, bankMsb, bankLsb, kitProgram: program } = useSettings.getState();
  sendKit(requireSender(), { channel, bankMsb, bankLsb, program }, performance.now());
  sayDone(`Sent program ${program} on channel ${channel}.`);
}

export default function MidiPanel(): ReactNode {
  const ready = usePorts(({ access }) => access === 'ready');
  const { input, output, thru, followClock, deviceReset } = useSettings();
  const bpm = useTicker(leaderBpm, 250);
  return (
    <div className="panel-body">
      <Group title="Devices">
        {ready ? <PortSelect side="input" /> : <Button label="Look for devices" onClick={connectMidi} />}
        <Button
          label="Panic"
          icon={OctagonX}
          title="Halt playback and end every note on every channel"
          onClick={() => player.panic()}
        />
        <SettingCheck name="thru" label="Thru: pass incoming notes on" />
        {thru && input && input.name === output?.name && (
          <p className="aside">Thru is held back, because the input and the output are the same device.</p>
        )}
      </Group>
      <Group title="Clock">
        <SettingCheck name="sendClock" label="Send clock" />
        <SettingCheck name="followClock" label="Follow the input’s clock" />
        {followClock && (
          <p className="aside">
            {bpm
              ? `Clock is coming in at ${bpm} BPM. The device starts and stops the beat.`
              : 'No clock is coming in.'}
          </p>
        )}
      </Group>
      <Group title="Timing">
        <SettingNumber name="offsetMs" label="Latency offset" unit="ms" range={SETTING_LIMITS.offsetMs} />
        <SettingNumber name="aheadMs" label="Send ahead by" unit="ms" range={SETTING_LIMITS.aheadMs} />
        <p className="aside">If the device sounds late, make the offset negative.</p>
      </Group>
      <NoteMapEditor />
      <Group title="Set the device up">
        <SettingNumber name="kitChannel" label="Channel" range={LIMITS.channel} />
        <SettingNumber name="bankMsb" label="Bank MSB" range={SETTING_LIMITS.bank} />
        <SettingNumber name="bankLsb" label="Bank LSB" range={SETTING_LIMITS.bank} />
        <SettingNumber name="kitProgram" label="Program" range={PROGRAM_RANGE} />
        <Button label="Send kit" onClick={chooseKit} />
        <SelectField
          label="Kind of reset"
          bare
          value={deviceReset ?? 'gm'}
          choices={RESET_CHOICES}
          onChange={(reset) => setSettings({ deviceReset: reset })}
        />
        <Button label="Send reset" onClick={resetDevice} />
      </Group>
      <MonitorList />
    </div>
  );
}
