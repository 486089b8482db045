import type { ReactNode } from 'react';
import { patched } from '../../../music/edit/change';
import { edit, useProject } from '../../../store/project';
import { SelectField } from '../../controls/SelectField';
import { patternChoices } from '../patternChoices';

export function FillButtonField(): ReactNode {
  const patterns = useProject(({ project }) => project.patterns);
  const chosenId = useProject(({ project }) => project.fillPatternId);
  return (
    <SelectField<string | undefined>
      label="The Fill button plays"
      value={chosenId}
      choices={[[undefined, 'Hits marked Fill'], ...patternChoices(patterns, chosenId)]}
      onChange={(fillPatternId) => edit((project) => patched(project, { fillPatternId }))}
    />
  );
}
