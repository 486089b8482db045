import { CircleAlert, FileMusic, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { NOTATIONS } from '../../formats/importers';
import type { SourcePart } from '../../formats/importers/types';
import { counted } from '../../formats/words';
import { withProjectAdded } from '../../music/edit/adopt';
import { quantiseEverything } from '../../music/edit/tools';
import { SIXTEENTH } from '../../music/model/create';
import { sayDone } from '../../store/notices';
import { currentProject, edit, useProject } from '../../store/project';
import { deleteProject, openStored } from '../../store/storage/projects';
import { showPattern } from '../../store/view';
import { Button } from '../controls/Button';
import { Check } from '../controls/Check';
import { CommandSelect } from '../controls/CommandSelect';
import { choicesOf, SelectField } from '../controls/SelectField';
import { TextField } from '../controls/TextField';
import { StepSizeField } from '../controls/StepSizeField';
import { closeImport, readAgain, useImport } from '../../actions/open/importState';
import './import.css';

const QUANTISE_CHOICES = [
  [0, 'Keep the feel'],
  [25, '25%'],
  [50, '50%'],
  [75, '75%'],
  [100, 'Fully'],
] as const;
const MOST_PARTS_SHOWN = 64;

async function addToEarlierProject(earlierId: string, madeId: string): Promise<void> {
  const imported = currentProject();
  await openStored(earlierId);
  const [project, patternId] = withProjectAdded(currentProject(), imported);
  edit(() => project);
  showPattern(patternId);
  sayDone(`Added ${counted(imported.patterns.length, 'pattern')} to “${project.name}”.`);
  await deleteProject(madeId);
}

function PartChoices({ parts }: { parts: SourcePart[] }): ReactNode {
  const choose = (changed: SourcePart, taken: boolean): void => {
    const chosen = parts.map((part) => (part === changed ? { ...part, taken } : part));
    useImport.setState({ parts: chosen });
    void readAgain({ ...useImport.getState().options, parts: chosen.filter((part) => part.taken) });
  };
  const labelOf = ({ channel, track, trackName, noteCount }: SourcePart): string =>
    `Channel ${channel}, ${trackName ? `“${trackName}”` : `track ${track}`}: ${counted(noteCount, 'note')}`;
  return (
    <fieldset className="import-parts">
      <legend className="unseen">Channels and tracks to take</legend>
      {parts.slice(0, MOST_PARTS_SHOWN).map((part) => (
        <Check
          key={`${part.track} ${part.channel}`}
          label={labelOf(part)}
          checked={part.taken}
          onChange={(taken) => choose(part, taken)}
        />
      ))}
    </fieldset>
  );
}

/** What came in and what was left out. It is no dialog: the grid beneath already plays. */
export default function ImportCard(): ReactNode {
  const { source, options, busy, reading, refusal, parts, earlierId, madeId } = useImport();
  const [partsOpen, setPartsOpen] = useState(false);
  // Once the user has edited it, quantising works on what is there and does not read the file again.
  const edited = useProject(({ project }) => project !== reading?.project);
  if (!source) return null;
  const change = (changes: typeof options): void => void readAgain({ ...options, ...changes });
  const format = options.from ?? reading?.format;
  const isText = NOTATIONS.some(({ id }) => id === format) || /^line \d/.test(refusal ?? '');
  const needsChoice = refusal !== undefined && parts !== undefined;
  const verdict = busy
    ? 'Reading'
    : needsChoice
      ? 'Choose the drums in'
      : refusal
        ? 'Could not open'
        : 'Opened';

  return (
    <section
      className={`import ${refusal && !needsChoice ? 'refused' : ''}`}
      aria-label="Import"
      aria-busy={busy}
    >
      {refusal && !needsChoice ? <CircleAlert size={20} aria-hidden /> : <FileMusic size={20} aria-hidden />}
      <div className="import-words" role={refusal ? 'alert' : 'status'}>
        <h2>
          {verdict} “{source.name}”
        </h2>
        {refusal ? (
          <p>
            {refusal} {!madeId && 'Your project is untouched.'}
          </p>
        ) : (
          <p>{reading?.summary.join(' ')}</p>
        )}
        {!refusal && reading && reading.warnings.length > 0 && (
          <p className="warning">{reading.warnings.join(' ')}</p>
        )}
      </div>
      <div className="controls">
        {isText && (
          <SelectField
            label="Read as"
            value={format}
            choices={[
              [undefined, 'Whatever it looks like'],
              ...NOTATIONS.map(({ id, label }) => [id, label] as const),
            ]}
            onChange={(from) => change({ from })}
          />
        )}
        {format === 'jfugue' && (
          <TextField
            label="Custom kit"
            placeholder="O=36, S=snare"
            value={options.kit ?? ''}
            onChange={(kit) => change({ kit })}
          />
        )}
        {format === 'rhythmruby' && (
          <StepSizeField
            value={options.stepSize ?? SIXTEENTH}
            onChange={(stepSize) => change({ stepSize })}
          />
        )}
        {reading?.difficulties && (
          <SelectField
            label="Difficulty"
            value={options.difficulty ?? reading.difficulties[0]}
            choices={choicesOf(reading.difficulties)}
            onChange={(difficulty) => change({ difficulty })}
          />
        )}
        {reading?.format === 'midi' && edited && (
          <CommandSelect
            label="Quantise"
            choices={QUANTISE_CHOICES.slice(1)}
            onChoose={(percent) => edit(quantiseEverything(percent))}
          />
        )}
        {reading?.format === 'midi' && !edited && (
          <SelectField
            label="Quantise"
            value={options.quantisePercent ?? 0}
            choices={QUANTISE_CHOICES}
            onChange={(quantisePercent) => change({ quantisePercent })}
          />
        )}
        {parts && parts.length > 1 && !needsChoice && (
          <Button
            label="Channels and tracks"
            aria-expanded={partsOpen}
            onClick={() => setPartsOpen(!partsOpen)}
          />
        )}
        {earlierId && madeId && (
          <Button
            label="Add to previous project"
            disabled={busy}
            onClick={() => addToEarlierProject(earlierId, madeId)}
          />
        )}
      </div>
      <Button
        label="Close summary"
        icon={X}
        show="icon"
        className="quiet import-close"
        onClick={closeImport}
      />
      {parts && (partsOpen || needsChoice || options.parts) && <PartChoices parts={parts} />}
    </section>
  );
}
