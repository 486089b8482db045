import {
  Download,
  FileArchive,
  FileText,
  FolderSync,
  HardDriveDownload,
  RefreshCw,
  Save,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { PPQ_RANGE, PROGRAM_RANGE } from '../../formats/writers/midi/exportOptions';
import { LIMITS } from '../../music/model/limits';
import { fullCyclePasses } from '../../music/notes/cycle';
import { songTicks } from '../../music/song/bars';
import { fileMapId } from '../../store/loadedMaps';
import { useProject } from '../../store/project';
import { setSettings, useSettings, type Settings } from '../../store/settings';
import { setView, useView } from '../../store/view';
import { usePattern } from '../hooks/usePattern';
import { Button } from '../controls/Button';
import { Check } from '../controls/Check';
import { Group } from '../controls/Group';
import { Modal } from '../controls/Modal';
import { More } from '../controls/More';
import { NumberField } from '../controls/NumberField';
import { SelectField, type Choice } from '../controls/SelectField';
import { SettingNumber } from '../controls/SettingFields';
import { TextField } from '../controls/TextField';
import { saveProjectFile } from '../../actions/export/download';
import { draggableAsMidi } from '../../actions/export/dragOut';
import { chooseContents, useExportContents } from '../../actions/export/exporting';
import { keepMidiFile, saveProjectAs } from '../../actions/export/keptFiles';
import { downloadMidi, downloadPatternZip, downloadText } from '../../actions/export/midiFiles';
import { showPack } from '../../actions/export/pack';
import { canKeepFiles, usePack } from '../../store/fileJobs';
import { RESET_CHOICES } from '../controls/resetChoices';
import { NoteMapEditor } from '../maps';
import { ScoreDownloads } from '../score';
import { BarRangeFields, ClickFields } from '../songFields';
import { AudioExport } from './AudioExport';
import { KeptFileRow } from './KeptFileRow';
import { PackDialog } from './PackDialog';
import './dialogs.css';

const LAYOUTS: Choice<Settings['fileLayout']>[] = [
  ['oneTrack', 'Format 1, one drum track'],
  ['trackPerDrum', 'Format 1, a track for each drum'],
  ['format0', 'Format 0'],
];

function ScopeFields(): ReactNode {
  const pattern = usePattern();
  const project = useProject((state) => state.project);
  const { exportPasses, exportBars, selectedBars, fill } = useView();
  const contents = useExportContents();
  const cycle = fullCyclePasses(pattern);
  const scopes: Choice<'pattern' | 'song' | 'bars'>[] = [
    ['pattern', `The pattern “${pattern.name}”`],
    ...(project.song.length > 0
      ? ([
          ['song', 'The whole song'],
          ['bars', 'Some bars'],
        ] as const)
      : []),
  ];
  const choose = (scope: 'pattern' | 'song' | 'bars'): void => {
    chooseContents(scope === 'pattern' ? 'pattern' : 'song');
    const bars = selectedBars ?? { fromTick: 0, toTick: songTicks(project) };
    setView({ exportBars: scope === 'bars' ? bars : undefined });
  };
  return (
    <Group title="What">
      <SelectField
        label="Contents"
        value={contents === 'song' && exportBars ? 'bars' : contents}
        choices={scopes}
        onChange={choose}
      />
      {contents === 'song' && exportBars && (
        <BarRangeFields range={exportBars} onChange={(range) => setView({ exportBars: range })} />
      )}
      {contents === 'pattern' && (
        <>
          <NumberField
            label="Passes"
            disabled={exportPasses === 'cycle'}
            value={exportPasses === 'cycle' ? Math.min(cycle, LIMITS.repeats.max) : exportPasses}
            range={LIMITS.repeats}
            onChange={(passes) => setView({ exportPasses: passes })}
          />
          <Check
            label="Until its rows meet again"
            checked={exportPasses === 'cycle'}
            onChange={(whole) => setView({ exportPasses: whole ? 'cycle' : 1 })}
          />
        </>
      )}
      <ClickFields />
      <p className="aside row">
        Files hold what you hear: muted drums are left out{fill ? ', and Fill is on' : ''}.
      </p>
    </Group>
  );
}

export default function ExportDialog(): ReactNode {
  const settings = useSettings();
  const { fileLayout, fileCopyright, fileReset, fileProgram } = settings;
  const showsPack = usePack(({ shown }) => shown);
  if (showsPack) return <PackDialog />;
  return (
    <Modal title="Export">
      <ScopeFields />
      <Group title="MIDI">
        <div className="controls row file-map">
          <NoteMapEditor
            label="Note map for files"
            mapId={fileMapId(settings)}
            onChange={(fileMap) => setSettings({ fileMap })}
          />
        </div>
        <SelectField
          label="Tracks"
          value={fileLayout}
          choices={LAYOUTS}
          onChange={(layout) => setSettings({ fileLayout: layout })}
        />
        {fileReset && (
          <p className="aside row">
            The file opens with a bar of silence, so that a device can finish its reset.
          </p>
        )}
        <div className="controls row">
          <Button
            label="Download MIDI"
            icon={Download}
            className="strong"
            onClick={() => downloadMidi()}
            {...draggableAsMidi(() => 'export')}
          />
          {canKeepFiles() && (
            <Button
              label="Keep a file up to date…"
              icon={RefreshCw}
              title="Choose a .mid file once, and it is written again after each edit"
              onClick={keepMidiFile}
            />
          )}
          <Button label="Every pattern, in a zip" icon={FileArchive} onClick={downloadPatternZip} />
          <Button
            label="Convert a pack…"
            icon={FolderSync}
            title="Give a folder of MIDI files the keys of another plug-in"
            onClick={showPack}
          />
        </div>
        <More label="More MIDI options">
          <div className="controls">
            <SettingNumber name="filePpq" label="PPQ" range={PPQ_RANGE} />
            <SelectField
              label="Opening reset"
              value={fileReset}
              choices={[[undefined, 'None'], ...RESET_CHOICES]}
              onChange={(reset) => setSettings({ fileReset: reset })}
            />
            <NumberField
              label="Kit program"
              placeholder="none"
              value={fileProgram}
              range={PROGRAM_RANGE}
              onChange={(program) => setSettings({ fileProgram: program })}
              onClear={() => setSettings({ fileProgram: undefined })}
            />
            <TextField
              label="Copyright"
              className="long"
              placeholder="none"
              value={fileCopyright}
              onChange={(text) => setSettings({ fileCopyright: text })}
            />
          </div>
        </More>
        <KeptFileRow kind="midi" />
      </Group>
      <AudioExport />
      <ScoreDownloads />
      <Group title="The whole project">
        <Button label="Download project" icon={Save} onClick={saveProjectFile} />
        <Button label="Download as text" icon={FileText} onClick={downloadText} />
        {canKeepFiles() && (
          <Button
            label="Save to disk…"
            icon={HardDriveDownload}
            title="Choose a file once, and it is written again after each edit"
            onClick={saveProjectAs}
          />
        )}
        <KeptFileRow kind="project" />
      </Group>
    </Modal>
  );
}
