import { Download, FolderOpen, Library } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { choosePack, closePack, convertPack } from '../../actions/export/pack';
import { usePack } from '../../store/fileJobs';
import { fromInput } from '../../actions/open/GivenFile';
import { counted } from '../../formats/words';
import { OWN_KEYS } from '../../music/maps/DrumMap';
import { UserError } from '../../music/model/UserError';
import { fileMapId } from '../../store/loadedMaps';
import { useSettings } from '../../store/settings';
import { useView } from '../../store/view';
import { Button } from '../controls/Button';
import { FileButton } from '../controls/FileButton';
import { Modal } from '../controls/Modal';
import { NoteMapSelect } from '../controls/NoteMapSelect';

export function PackDialog(): ReactNode {
  const { name, files, guess, chosenSource, done, summary, remarks = [] } = usePack();
  const isGuessing = files.length > 0 && !guess && chosenSource === undefined;
  const [target, setTarget] = useState(() => fileMapId(useSettings.getState()));
  useEffect(() => useView.subscribe(({ dialog }) => dialog === 'export' || closePack()), []);
  const convert = (): Promise<void> => {
    if (files.length === 0) throw new UserError('Choose a folder of MIDI files first.');
    if (target === OWN_KEYS.id) throw new UserError('Choose the plug-in or device to convert it for.');
    return convertPack(target);
  };
  return (
    <Modal title="Convert a groove pack">
      <p className="aside">
        Each MIDI file gets the keys of another plug-in or device. Nothing else changes.
      </p>
      <div className="controls row">
        <FileButton
          label="Choose a folder"
          icon={FolderOpen}
          folder
          onFiles={(chosen) => choosePack(chosen.map(fromInput))}
        />
        {files.length > 0 && (
          <span>
            “{name}”, {counted(files.length, 'MIDI file')}
          </span>
        )}
      </div>
      <div className="controls">
        <NoteMapSelect
          label="It was made for"
          noneLabel={guess?.isInDoubt ? 'Choose…' : 'Find out from the files'}
          value={chosenSource ?? guess?.mapId ?? OWN_KEYS.id}
          onChange={(id) => usePack.setState({ chosenSource: id === OWN_KEYS.id ? undefined : id })}
        />
        <NoteMapSelect label="Convert it for" noneLabel="Choose…" value={target} onChange={setTarget} />
      </div>
      <p className="aside" aria-live="polite">
        {isGuessing ? 'Looking at the files…' : chosenSource === undefined && guess?.sentence}
      </p>
      <div className="controls row">
        <Button
          label="Convert and download"
          icon={Download}
          className="strong"
          disabled={isGuessing || done !== undefined}
          onClick={convert}
        />
        {files.length > 0 && (
          <Button
            label="Add to my grooves"
            icon={Library}
            disabled={isGuessing || done !== undefined}
            onClick={async () =>
              (await import('../../actions/grooveLibrary/adding')).addGrooves(files, chosenSource)
            }
          />
        )}
        {done !== undefined && <progress aria-label="Files converted" value={done} max={files.length} />}
      </div>
      <p role="status">{summary?.join(' ')}</p>
      {remarks.length > 0 && (
        <ul className="pack-remarks" tabIndex={0} aria-label="What changed or failed">
          {remarks.map((remark) => (
            <li key={remark}>{remark}</li>
          ))}
        </ul>
      )}
    </Modal>
  );
}
