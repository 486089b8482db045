import { Dices, SkipForward } from 'lucide-react';
import type { ReactNode } from 'react';
import { playSongFrom } from '../../../actions/play/playing';
import { changeSection, giveNewLuck, nameFrom, setRepeats } from '../../../actions/song/arranging';
import { LIMITS } from '../../../music/model/limits';
import type { Section } from '../../../music/model/types';
import { rollsDice } from '../../../music/song/sections';
import type { Span } from '../../../music/time/timeline';
import { useProject } from '../../../store/project';
import { showPattern } from '../../../store/view';
import { Button } from '../../controls/Button';
import { NumberField } from '../../controls/NumberField';
import { SelectField } from '../../controls/SelectField';
import { TextField } from '../../controls/TextField';
import { patternChoices } from '../patternChoices';

export interface SectionProps {
  section: Section;
  span: Span;
}

const UNTRIMMED = { skipTicks: undefined, cutTicks: undefined };

export function SectionFields({ section, span }: SectionProps): ReactNode {
  const project = useProject((state) => state.project);
  const { id } = section;
  const setPattern = (patternId: string): void => {
    changeSection(id, { patternId, ...UNTRIMMED });
    showPattern(patternId);
  };
  return (
    <>
      <TextField
        label="Part name"
        value={span.parts.find(({ tick }) => tick === 0)?.name ?? ''}
        onChange={(name) => nameFrom(span.startTick, name)}
      />
      <SelectField
        label="Its pattern"
        value={section.patternId}
        choices={patternChoices(project.patterns, section.patternId)}
        onChange={setPattern}
      />
      <NumberField
        label="Repeats"
        value={section.repeats}
        range={LIMITS.repeats}
        onChange={(repeats) => setRepeats(id, repeats)}
      />
      {(section.skipTicks ?? section.cutTicks) && (
        <Button
          label="Whole repeats"
          title="This section was split from a longer one. Play its pattern from the top, and to the end"
          onClick={() => changeSection(id, UNTRIMMED)}
        />
      )}
      {rollsDice(project, span.pattern) && (
        <Button
          label="New luck"
          icon={Dices}
          title="Roll this section’s chance hits and humanising again"
          onClick={() => giveNewLuck(id)}
        />
      )}
      <Button
        label="Start here"
        icon={SkipForward}
        show="icon"
        title="Hear the song from this section"
        onClick={() => playSongFrom(span.startTick)}
      />
    </>
  );
}
