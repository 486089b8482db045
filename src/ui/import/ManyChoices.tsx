import type { ReactNode } from 'react';
import { changeOptions } from '../../actions/open/openFile';
import { useImport } from '../../store/fileJobs';
import type { Choice } from '../../formats/importers/types';
import { Check } from '../controls/Check';

const MOST_SHOWN = 64;

/** A checkbox for each part of a source. */
export function ManyChoices({ name, label }: { name: string; label: string }): ReactNode {
  const choices = useImport((state) => state.choices);
  const offered = choices?.[name] ?? [];
  const choose = (changed: Choice, taken: boolean): void => {
    const chosen = offered.map((choice) => (choice === changed ? { ...choice, taken } : choice));
    useImport.setState({ choices: { ...choices, [name]: chosen } });
    changeOptions({ [name]: chosen.filter((choice) => choice.taken).map(({ value }) => value) });
  };
  return (
    <fieldset className="import-parts">
      <legend className="unseen">{label} to take</legend>
      {offered.slice(0, MOST_SHOWN).map((choice, index) => (
        <Check
          key={index}
          label={choice.label}
          checked={choice.taken}
          onChange={(taken) => choose(choice, taken)}
        />
      ))}
    </fieldset>
  );
}
