import type { ReactNode } from 'react';
import { barCommands } from '../../../actions/commands/song';
import { changeSection, nameFrom, setRepeats } from '../../../actions/song/arranging';
import { selectBars } from '../../../actions/song/selecting';
import { LIMITS } from '../../../music/model/limits';
import type { Section } from '../../../music/model/types';
import { hasFeel } from '../../../music/notes/feel';
import { describeBars, spanHolding } from '../../../music/song/bars';
import { heedsFill } from '../../../music/song/fills';
import { partAt } from '../../../music/song/parts';
import { rollsDice } from '../../../music/song/sections';
import { putMark, setTempo, tempoAt, tempoReaching } from '../../../music/song/tempo';
import { rangeOf, type Span, type TickRange } from '../../../music/time/timeline';
import { edit, useProject } from '../../../store/project';
import { useView } from '../../../store/view';
import { Button } from '../../controls/Button';
import { Check } from '../../controls/Check';
import { CommandButton } from '../../controls/CommandButton';
import { Group } from '../../controls/Group';
import { NumberField } from '../../controls/NumberField';
import { SelectField } from '../../controls/SelectField';
import { TextField } from '../../controls/TextField';
import { PartFeel } from '../../feel';
import { BarRangeFields } from '../../songFields';
import { InspectorFrame } from '../InspectorFrame';
import { patternChoices } from '../patternChoices';
import { BarsAsMidi } from './BarsAsMidi';
import { FillButtonField } from './FillButtonField';
import { FillFields } from './FillFields';
import { TempoMarks } from './TempoMarks';

const UNTRIMMED = { skipTicks: undefined, cutTicks: undefined };

interface SectionProps {
  section: Section;
  span: Span;
}

/** The name and the tempo from the first selected bar on. */
function PartFields({ range: { fromTick } }: { range: TickRange }): ReactNode {
  const project = useProject((state) => state.project);
  const part = partAt(project, fromTick);
  const setBpm = (bpm: number): void =>
    edit((now) => {
      if (fromTick === 0) return setTempo(bpm)(now);
      return putMark(fromTick, bpm === tempoReaching(now, fromTick) ? undefined : { bpm })(now);
    });
  return (
    <>
      <TextField
        key={fromTick}
        label="Part name"
        placeholder={part?.name || 'Verse'}
        value={part?.tick === fromTick ? part.name : ''}
        onChange={(name) => nameFrom(fromTick, name)}
      />
      <NumberField
        label="BPM from here"
        value={tempoAt(project, fromTick)}
        range={LIMITS.bpm}
        onChange={setBpm}
      />
    </>
  );
}

function SectionFields({ section }: SectionProps): ReactNode {
  const patterns = useProject(({ project }) => project.patterns);
  const { id, patternId, repeats } = section;
  return (
    <>
      <SelectField
        label="Plays"
        value={patternId}
        choices={patternChoices(patterns, patternId)}
        onChange={(chosen) => changeSection(id, { patternId: chosen, ...UNTRIMMED })}
      />
      <NumberField
        label="Repeats"
        value={repeats}
        range={LIMITS.repeats}
        onChange={(count) => setRepeats(id, count)}
      />
    </>
  );
}

function RareSectionFields({ section, span: { pattern } }: SectionProps): ReactNode {
  const hasDice = useProject(({ project }) => rollsDice(project, pattern) || hasFeel(project));
  const { id, fill = false, skipTicks = 0, cutTicks } = section;
  return (
    <>
      <FillButtonField />
      {(fill || heedsFill(pattern)) && (
        <Check
          label="Fill on last repeat"
          checked={fill}
          onChange={(on) => changeSection(id, { fill: on || undefined })}
        />
      )}
      {(skipTicks % pattern.lengthTicks > 0 || cutTicks) && (
        <Button
          label="Whole repeats"
          title="This section starts or ends part-way through its pattern. Play it from the top, and to the end"
          onClick={() => changeSection(id, UNTRIMMED)}
        />
      )}
      {hasDice && (
        <CommandButton command={barCommands.reroll} title="Chance hits and scatter fall differently here" />
      )}
    </>
  );
}

/** The forms for what the timeline does by hand. */
export default function BarsInspector(): ReactNode {
  const project = useProject((state) => state.project);
  const range = useView((view) => view.selectedBars);
  const span = range && spanHolding(project, range.fromTick);
  const section = project.song[span?.section?.index ?? -1];
  if (!range || !span || !section) return null;
  const more = (
    <>
      <Group title="Selection">
        <BarRangeFields range={range} onChange={(bars) => selectBars(bars)} />
      </Group>
      <Group title="Tempo changes">
        <TempoMarks range={range} />
      </Group>
      <Group title="Playing">
        <RareSectionFields span={span} section={section} />
        <PartFeel tick={range.fromTick} />
      </Group>
    </>
  );
  return (
    <InspectorFrame kind="Song" title={describeBars(project, range).replace('b', 'B')} more={more}>
      <Group title="Part">
        <PartFields range={range} />
      </Group>
      <Group title={`Section at ${describeBars(project, rangeOf(span))}`}>
        <SectionFields span={span} section={section} />
      </Group>
      <Group title="Fill and crash">
        <FillFields range={range} />
      </Group>
      <Group title="To a DAW">
        <BarsAsMidi range={range} />
      </Group>
    </InspectorFrame>
  );
}
