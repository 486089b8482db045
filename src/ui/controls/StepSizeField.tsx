import { useState, type ReactNode } from 'react';
import { requireStepSize } from '../../music/edit/regrid';
import type { Fraction } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { formatFraction, parseFraction } from '../../music/time/fraction';
import { SelectField, type Choice } from './SelectField';
import { TextField } from './TextField';

/** By their length in quarters. */
const USUAL_STEPS: Choice<string>[] = [
  ['1', 'Quarters'],
  ['1/2', '8ths'],
  ['1/4', '16ths'],
  ['1/8', '32nds'],
  ['2/3', 'Quarter triplets'],
  ['1/3', '8th triplets'],
  ['1/6', '16th triplets'],
  ['3/4', 'Dotted 8ths'],
  ['3/8', 'Dotted 16ths'],
  ['1/5', 'Fives'],
  ['1/7', 'Sevens'],
];

const OTHER = 'other';

export function requireFraction(text: string): Fraction {
  const found = parseFraction(text);
  if (found) return found;
  throw new UserError('Write a fraction, such as 2/5.');
}

export function StepSizeField({
  value,
  onChange,
}: {
  value: Fraction;
  onChange(stepSize: Fraction): void;
}): ReactNode {
  const text = formatFraction(value);
  const set = (typed: string): void => onChange(requireStepSize(requireFraction(typed)));
  const [wantsOther, setWantsOther] = useState(false);
  const isOther = wantsOther || !USUAL_STEPS.some(([step]) => step === text);
  const choose = (step: string): void => {
    setWantsOther(step === OTHER);
    if (step !== OTHER) set(step);
  };
  return (
    <>
      <SelectField
        label="Step size"
        value={isOther ? OTHER : text}
        choices={[...USUAL_STEPS, [OTHER, 'Other…']]}
        onChange={choose}
      />
      {isOther && <TextField label="Beats per step" className="short" value={text} onChange={set} />}
    </>
  );
}
