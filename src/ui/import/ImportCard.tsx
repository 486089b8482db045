import { ChevronDown, ChevronUp, CircleAlert, FileMusic, X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { addToEarlierProject } from '../../actions/open/addToEarlierProject';
import { changeOptions, closeImport, watchForLeaving } from '../../actions/open/openFile';
import { useImport, type ImportState } from '../../store/fileJobs';
import { NOTATIONS } from '../../formats/importers/notations';
import { DRUM_CHANNEL } from '../../music/model/generalMidi';
import { Button } from '../controls/Button';
import { SelectField } from '../controls/SelectField';
import { ManyChoices } from './ManyChoices';
import { MarkedText } from './MarkedText';
import { OptionControl } from './OptionControl';
import './import.css';

function verdictOf({ busy, refusal, asking }: ImportState): string {
  if (busy) return 'Reading';
  if (asking) return 'Choose the drums in';
  return refusal ? 'Could not open' : 'Opened';
}

/** What came in and what was left out. It is no dialog: the grid beneath already plays. */
export default function ImportCard(): ReactNode {
  const state = useImport();
  const { source, options, busy, reading, refusal, asking, choices, offers = [], earlierId, madeId } = state;
  const [unfolded, setUnfolded] = useState<string>();
  const [detailed, setDetailed] = useState(false);
  useEffect(watchForLeaving, []);
  if (!source) return null;
  const { format, controls = [] } = state;
  const lists = controls.filter(
    ({ key, control }) => control.kind === 'many' && (choices?.[key]?.length ?? 0) > (asking ? 0 : 1),
  );
  const failed = refusal !== undefined && !asking;
  const marked =
    !refusal && reading?.marks && reading.markedText
      ? { text: reading.markedText, marks: reading.marks }
      : undefined;
  const isTall =
    detailed ||
    unfolded !== undefined ||
    refusal !== undefined ||
    lists.some(({ key }) => Reflect.get(options, key));
  const reasons = offers.flatMap(({ reason }) => reason ?? []);
  const unfolder = (label: string): ReactNode => (
    <Button
      key={label}
      label={label}
      aria-expanded={unfolded === label}
      onClick={() => setUnfolded(unfolded === label ? undefined : label)}
    />
  );

  return (
    <section
      className={`import ${failed ? 'refused' : ''} ${isTall ? 'tall' : ''}`}
      aria-label="Import"
      aria-busy={busy}
    >
      {failed ? <CircleAlert size={20} aria-hidden /> : <FileMusic size={20} aria-hidden />}
      <div className="import-words" role={refusal ? 'alert' : 'status'}>
        <h2>
          {verdictOf(state)} “{source.name}”
        </h2>
        {!refusal && reading && reading.warnings.length > 0 && (
          <p className="warning">{reading.warnings.join(' ')}</p>
        )}
        <p>
          {[...(refusal ? [refusal] : (reading?.summary ?? [])), ...reasons].join(' ')}
          {refusal && !madeId && ' Your project is untouched.'}
        </p>
      </div>
      <div className="controls">
        {offers.map(({ label, options: offered }) => (
          <Button key={label} label={label} disabled={busy} onClick={() => changeOptions(offered)} />
        ))}
        {state.format === 'midi' &&
          choices?.parts?.some(({ value }) => (value as { channel: number }).channel !== DRUM_CHANNEL) && (
            <Button
              label="Open as a backing track"
              disabled={busy}
              onClick={async () => (await import('../../actions/backing/openBacking')).openImportAsBand()}
            />
          )}
        {NOTATIONS.some(({ id }) => id === format) && (
          <SelectField
            label="Read as"
            value={options.from ?? format}
            choices={[
              [undefined, 'Whatever it looks like'],
              ...NOTATIONS.map(({ id, label }) => [id, label] as const),
            ]}
            onChange={(from) => changeOptions({ from })}
          />
        )}
        {controls.map(({ key, control }) => (
          <OptionControl key={key} name={key} control={control} />
        ))}
        {!asking && lists.map(({ control }) => unfolder(control.label))}
        {marked && unfolder('Show the text')}
        {earlierId && madeId && (
          <Button
            label="Add to previous project"
            disabled={busy}
            onClick={() => addToEarlierProject(earlierId, madeId)}
          />
        )}
      </div>
      <Button
        label="Whole summary"
        icon={detailed ? ChevronUp : ChevronDown}
        show="icon"
        className="quiet import-more"
        aria-expanded={detailed}
        onClick={() => setDetailed(!detailed)}
      />
      <Button
        label="Close summary"
        icon={X}
        show="icon"
        className="quiet import-close"
        onClick={closeImport}
      />
      {lists
        .filter(
          ({ key, control }) =>
            asking || unfolded === control.label || Reflect.get(options, key) !== undefined,
        )
        .map(({ key, control }) => (
          <ManyChoices key={key} name={key} label={control.label} />
        ))}
      {marked && unfolded === 'Show the text' && <MarkedText {...marked} />}
    </section>
  );
}
