import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { appendSection } from '../../../actions/patterns';
import { selectBars } from '../../../actions/song/selecting';
import { describeBars, spanHolding } from '../../../music/song/bars';
import { useProject } from '../../../store/project';
import { useView } from '../../../store/view';
import { Button } from '../../controls/Button';
import { Group } from '../../controls/Group';
import { BarRangeFields } from '../../songFields';
import { FillButtonField } from './FillButtonField';
import { SectionEnds } from './SectionEnds';
import { SectionFields } from './SectionFields';
import { WholeSongFields } from './WholeSongFields';
import { TempoMarks } from './TempoMarks';

/** The forms for what the timeline does by hand: the selected section, or else the one where Play would start. */
export default function SongTab(): ReactNode {
  const project = useProject((state) => state.project);
  const selected = useView((view) => view.selectedBars);
  const placeTick = useView((view) => view.placeTick);
  const span = spanHolding(project, selected?.fromTick ?? placeTick);
  const section = project.song[span?.section?.index ?? -1];
  if (!span || !section) {
    return (
      <div className="inspector-hint">
        <p>A song is a row of sections, each a pattern played so many times.</p>
        <div className="controls">
          <Button label="Start a song with this pattern" icon={Plus} onClick={appendSection} />
          <FillButtonField />
        </div>
      </div>
    );
  }
  const whole = { fromTick: span.startTick, toTick: span.endTick };
  const range = selected ?? whole;
  return (
    <>
      <Group title={`Section at ${describeBars(project, whole)}`}>
        <SectionFields span={span} section={section} />
      </Group>
      <Group title="Fill and crash">
        <SectionEnds span={span} section={section} />
      </Group>
      <Group title="Select">
        <BarRangeFields range={range} onChange={(bars) => selectBars(bars)} />
      </Group>
      <Group title="Tempo marks">
        <TempoMarks span={span} fromTick={range.fromTick} />
      </Group>
      <Group title="Whole song">
        <WholeSongFields />
        <FillButtonField />
      </Group>
    </>
  );
}
