import type { ReactNode } from 'react';
import { changeOptions } from '../../actions/open/openFile';
import { useImport } from '../../store/fileJobs';
import type { Control } from '../../formats/importers/types';
import { quantiseEverything } from '../../music/edit/tools';
import { SIXTEENTH } from '../../music/model/create';
import type { Fraction } from '../../music/model/types';
import { edit, useProject } from '../../store/project';
import { CommandSelect } from '../controls/CommandSelect';
import { SelectField } from '../controls/SelectField';
import { StepSizeField } from '../controls/StepSizeField';
import { TextField } from '../controls/TextField';

const QUANTISE_CHOICES = [
  [0, 'Keep the feel'],
  [25, '25%'],
  [50, '50%'],
  [75, '75%'],
  [100, 'Fully'],
] as const;

function Quantise({ label }: { label: string }): ReactNode {
  const { reading, options } = useImport();
  // Once the user has edited it, quantising works on what is there and does not read the file again.
  const edited = useProject(({ project }) => project !== reading?.project);
  if (!reading) return null;
  return edited ? (
    <CommandSelect
      label={label}
      choices={QUANTISE_CHOICES.slice(1)}
      onChoose={(percent) => edit(quantiseEverything(percent))}
    />
  ) : (
    <SelectField
      label={label}
      value={options.quantisePercent ?? 0}
      choices={QUANTISE_CHOICES}
      onChange={(quantisePercent) => changeOptions({ quantisePercent })}
    />
  );
}

/** The field for one of an importer's options. Those of kind `many` take a row of their own: see `ManyChoices`. */
export function OptionControl({ name, control }: { name: string; control: Control }): ReactNode {
  const { options, choices } = useImport();
  const given: unknown = Reflect.get(options, name);
  const change = (value: unknown): void => changeOptions({ [name]: value });
  const { label } = control;
  switch (control.kind) {
    case 'quantise':
      return <Quantise label={label} />;
    case 'text':
      return (
        <TextField
          label={label}
          placeholder={control.placeholder}
          value={String(given ?? '')}
          onChange={change}
        />
      );
    case 'step':
      return <StepSizeField value={(given as Fraction | undefined) ?? SIXTEENTH} onChange={change} />;
    case 'many':
      return null;
    case 'one': {
      const offered = choices?.[name] ?? [];
      const asked = offered.find(({ value }) => value === given) ?? offered.find(({ taken }) => taken);
      return (
        offered.length > 0 && (
          <SelectField
            label={label}
            value={asked?.label}
            choices={[
              ...(asked ? [] : [[undefined, 'Choose…'] as const]),
              ...offered.map((choice) => [choice.label, choice.label] as const),
            ]}
            onChange={(chosen) => change(offered.find((choice) => choice.label === chosen)?.value)}
          />
        )
      );
    }
  }
}
