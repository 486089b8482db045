import type { ReactNode } from 'react';
import { setView, useView } from '../../store/view';
import { Check } from '../controls/Check';
import { SelectField } from '../controls/SelectField';

const COUNT_INS = [
  [0, 'None'],
  [1, '1 bar'],
  [2, '2 bars'],
  [4, '4 bars'],
] as const;

/** The count-in and the click of MIDI and WAV files. */
export function ClickFields(): ReactNode {
  const exportClick = useView((view) => view.exportClick);
  return (
    <>
      <SelectField
        label="Count-in"
        value={exportClick.countInBars}
        choices={COUNT_INS}
        onChange={(countInBars) => setView({ exportClick: { ...exportClick, countInBars } })}
      />
      <Check
        label="Click throughout"
        checked={exportClick.click}
        onChange={(click) => setView({ exportClick: { ...exportClick, click } })}
      />
    </>
  );
}
