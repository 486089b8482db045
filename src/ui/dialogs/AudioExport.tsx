import { AudioLines, Download, FileAudio } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useProject } from '../../store/project';
import { setSettings, useSettings } from '../../store/settings';
import { Button } from '../controls/Button';
import { Group } from '../controls/Group';
import { SelectField } from '../controls/SelectField';
import { SettingCheck } from '../controls/SettingFields';
import { downloadAudio, type AudioKind } from '../../actions/export/downloadAudio';
import { useExportContents } from '../../actions/export/exporting';

export function AudioExport(): ReactNode {
  const { wavBits, wavRate } = useSettings();
  const isSong = useExportContents() === 'song';
  const hasBacking = useProject(({ project }) => project.backing !== undefined);
  const [job, setJob] = useState<AbortController>();
  const [percent, setPercent] = useState(0);
  useEffect(() => () => job?.abort(), [job]);

  const start = async (kind: AudioKind): Promise<void> => {
    const controller = new AbortController();
    setJob(controller);
    setPercent(0);
    try {
      await downloadAudio(kind, {
        signal: controller.signal,
        onProgress: (share) => setPercent(Math.round(100 * share)),
      });
    } finally {
      setJob(undefined);
    }
  };
  return (
    <Group title="Audio">
      <SelectField
        label="Depth"
        value={wavBits}
        choices={[
          [16, '16 bit'],
          [24, '24 bit'],
        ]}
        onChange={(bits) => setSettings({ wavBits: bits })}
      />
      <SelectField
        label="Rate"
        value={wavRate}
        choices={[
          [44_100, '44.1 kHz'],
          [48_000, '48 kHz'],
        ]}
        onChange={(rate) => setSettings({ wavRate: rate })}
      />
      {!isSong && <SettingCheck name="wavLoop" label="Seamless loop" />}
      <SettingCheck name="wavDry" label="Dry: no reverb or dynamics" />
      {isSong && hasBacking && <SettingCheck name="wavBacking" label="With the backing" />}
      <div className="controls row">
        <Button
          label="Download WAV"
          icon={Download}
          className="strong"
          disabled={job !== undefined}
          onClick={() => start('wav')}
        />
        <Button
          label="Download MP3"
          icon={FileAudio}
          title="A small file to send to the band"
          disabled={job !== undefined}
          onClick={() => start('mp3')}
        />
        <Button
          label="Download stems"
          icon={AudioLines}
          disabled={job !== undefined}
          onClick={() => start('stems')}
        />
        {job && <progress aria-label="Rendering" value={percent} max={100} />}
        {job && <Button label="Cancel" onClick={() => job.abort()} />}
      </div>
    </Group>
  );
}
