import { FilePlus, FolderPlus, Save } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { grooveText } from '../../../grooves/groove';
import { isEmptyLane } from '../../../music/edit/change';
import { OWN_KEYS } from '../../../music/maps/DrumMap';
import { UserError } from '../../../music/model/UserError';
import { sayDone } from '../../../store/notices';
import { currentProject } from '../../../store/project';
import { randomId } from '../../../store/storage/database';
import { storeUserGrooves } from '../../../store/storage/userGrooves';
import { usePattern } from '../../hooks/usePattern';
import { Button } from '../../controls/Button';
import { FileButton } from '../../controls/FileButton';
import { NoteMapSelect } from '../../controls/NoteMapSelect';
import { TextField } from '../../controls/TextField';
import { addGrooves } from '../../../actions/grooveLibrary/adding';
import { fromInput } from '../../../actions/open/GivenFile';

export function OwnGrooves(): ReactNode {
  const pattern = usePattern();
  const [labels, setLabels] = useState({ name: '', genre: '', tags: '' });
  const [sourceMap, setSourceMap] = useState<string>();
  const [isOpen, setOpen] = useState(false);
  const addFiles = (files: File[]): Promise<void> => addGrooves(files.map(fromInput), sourceMap);
  const save = async (): Promise<void> => {
    if (pattern.lanes.every(isEmptyLane))
      throw new UserError('This pattern is empty, so there is nothing to save.');
    const { name, ...rest } = labels;
    await storeUserGrooves([
      { id: randomId(), text: grooveText(currentProject(), pattern, name || pattern.name, rest) },
    ]);
    sayDone(`Saved “${name || pattern.name}” to your grooves.`);
  };
  return (
    <details className="own-grooves" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Add your own</summary>
      <div className="controls">
        <TextField
          label="Groove name"
          placeholder={pattern.name}
          value={labels.name}
          onChange={(name) => setLabels({ ...labels, name })}
        />
        <TextField
          label="Its genre"
          placeholder="funk"
          value={labels.genre}
          onChange={(genre) => setLabels({ ...labels, genre })}
        />
        <TextField
          label="Tags"
          placeholder="verse, busy"
          value={labels.tags}
          onChange={(tags) => setLabels({ ...labels, tags })}
        />
        {/* The second click of a double click would save it twice. */}
        <Button label="Save this pattern" icon={Save} onClick={({ detail }) => detail > 1 || save()} />
        {isOpen && (
          <NoteMapSelect
            label="The folder was made for"
            noneLabel="Guess for each file"
            value={sourceMap ?? OWN_KEYS.id}
            onChange={(id) => setSourceMap(id === OWN_KEYS.id ? undefined : id)}
          />
        )}
        <FileButton label="Add a MIDI folder" icon={FolderPlus} folder onFiles={addFiles} />
        <FileButton
          label="Add takes or a zip"
          icon={FilePlus}
          accept=".mid,.midi,.zip"
          multiple
          onFiles={addFiles}
        />
      </div>
      <p className="aside">A take of over 16 bars is cut into phrases and fills.</p>
    </details>
  );
}
