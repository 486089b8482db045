import { FolderPlus, Save } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { requireFileSize } from '../../../formats/fileSize';
import { groupBy } from '../../../formats/groupBy';
import { counted } from '../../../formats/words';
import { grooveText } from '../../../grooves/groove';
import { isEmptyLane } from '../../../music/edit/change';
import { OWN_KEYS, PLAIN_MAPS } from '../../../music/maps/DrumMap';
import { messageOf, UserError } from '../../../music/model/UserError';
import { sayDone } from '../../../store/notices';
import { currentProject } from '../../../store/project';
import { useSettings } from '../../../store/settings';
import { randomId, type GrooveRecord } from '../../../store/storage/database';
import { storeUserGrooves, useUserGrooves } from '../../../store/storage/userGrooves';
import { usePattern } from '../../hooks/usePattern';
import { Button } from '../../controls/Button';
import { FileButton } from '../../controls/FileButton';
import { NoteMapSelect } from '../../controls/NoteMapSelect';
import { TextField } from '../../controls/TextField';
import { fromInput, midiFilesAmong } from '../../../actions/open/GivenFile';
import { inWorker, valueOf } from '../../../actions/worker/formatJobs';

interface Progress {
  done: number;
  total: number;
  /** A line for each file that failed or is in doubt. */
  remarks: string[];
  /** Set when it has finished. */
  outcome?: string;
}

async function addFolder(
  files: File[],
  sourceMap: string | undefined,
  signal: AbortSignal,
  report: (progress: Progress) => void,
): Promise<void> {
  const wanted = midiFilesAmong(files.map(fromInput));
  if (wanted.length === 0) throw new UserError('That folder has no MIDI files in it.');
  const known = new Set(useUserGrooves.getState().records.map(({ text }) => text));
  const records: GrooveRecord[] = [];
  const progress: Progress = { done: 0, total: wanted.length, remarks: [] };
  const { ownMaps } = useSettings.getState();
  const mapNames: string[] = [];
  let [shortened, failed] = [0, 0];
  for (const { file, path } of wanted) {
    if (signal.aborted) break;
    try {
      requireFileSize(path, file.size);
      const bytes = new Uint8Array(await file.arrayBuffer());
      const groove = valueOf(await inWorker((jobs) => jobs.groove(path, bytes, { sourceMap, ownMaps })));
      if (!known.has(groove.text)) records.push({ id: randomId(), text: groove.text });
      if (groove.mapName) mapNames.push(groove.mapName);
      if (groove.warnings.length > 0) progress.remarks.push(`${path}: ${groove.warnings.join(' ')}`);
      shortened += Number(groove.shortened);
    } catch (error) {
      progress.remarks.splice(failed++, 0, `${path} failed: ${messageOf(error)}`);
    }
    report({ ...progress, done: ++progress.done });
  }
  const repeated = progress.done - records.length - failed;
  const guesses = [...groupBy(mapNames, (name) => name)].map(([name, found]) => `${found.length} as ${name}`);
  const outcome = [
    `Added ${counted(records.length, 'groove')}.`,
    repeated > 0 && `${repeated} already here.`,
    shortened > 0 && `${shortened} cut to the opening bars.`,
    !sourceMap &&
      mapNames.some((name) => name !== PLAIN_MAPS.gm) &&
      `The maps were guessed: ${guesses.join(', ')}.`,
    failed > 0 && `${failed} failed:`,
  ];
  report({
    ...progress,
    outcome: await storeUserGrooves(records).then(
      () => outcome.filter(Boolean).join(' '),
      (error: unknown) => `Nothing was added. ${messageOf(error)}`,
    ),
  });
}

export function OwnGrooves(): ReactNode {
  const pattern = usePattern();
  const [labels, setLabels] = useState({ name: '', genre: '', tags: '' });
  const [progress, setProgress] = useState<Progress>();
  const [sourceMap, setSourceMap] = useState<string>();
  const [isOpen, setOpen] = useState(false);
  const stopper = useRef(new AbortController());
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
        <FileButton
          label="Add a MIDI folder"
          icon={FolderPlus}
          folder
          onFiles={(files) =>
            addFolder(files, sourceMap, (stopper.current = new AbortController()).signal, setProgress)
          }
        />
      </div>
      {progress && !progress.outcome && (
        <div className="controls">
          <progress aria-label="Files read" value={progress.done} max={progress.total} />
          <span className="aside">
            {progress.done} of {progress.total}
          </span>
          <Button label="Cancel" onClick={() => stopper.current.abort()} />
        </div>
      )}
      <p role="status">{progress?.outcome}</p>
      {progress?.outcome && progress.remarks.length > 0 && (
        <ul className="failures" tabIndex={0} aria-label="Files that failed or are in doubt">
          {progress.remarks.map((remark) => (
            <li key={remark}>{remark}</li>
          ))}
        </ul>
      )}
    </details>
  );
}
