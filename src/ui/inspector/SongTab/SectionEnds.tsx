import { WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { changeSection } from '../../../actions/song/arranging';
import { fillEveryChange } from '../../../actions/song/filling';
import type { Ticks } from '../../../music/model/types';
import { heedsFill, setCrashAt, suitedFillTicks } from '../../../music/song/fills';
import { barTicks, beatStarts } from '../../../music/time/meter';
import { patternById, type Span } from '../../../music/time/timeline';
import { attempt } from '../../../store/notices';
import { edit, useProject } from '../../../store/project';
import { Button } from '../../controls/Button';
import { Check } from '../../controls/Check';
import { SelectField, type Choice } from '../../controls/SelectField';
import { patternChoices } from '../patternChoices';
import type { SectionProps } from './SectionFields';

function counted(count: number, thing: string): string {
  return `${Number(count.toFixed(2))} ${thing}${count === 1 ? '' : 's'}`;
}

/** The last beats of the bar, and then whole bars, for as much as both the fill and the section hold. */
function lengthChoices(
  { pattern: { meter }, startTick, endTick }: Span,
  fillTicks: Ticks,
  chosenTicks: Ticks,
): Choice<Ticks>[] {
  const bar = barTicks(meter);
  const mostTicks = Math.min(fillTicks, endTick - startTick);
  const beats = beatStarts(meter)
    .slice(1)
    .reverse()
    .map((start, index) => [bar - start, counted(index + 1, 'beat')] as const);
  const bars = Array.from({ length: Math.floor(mostTicks / bar) }, (_, index) => (index + 1) * bar);
  const labels = new Map([
    ...[...bars, chosenTicks, mostTicks].map((ticks) => [ticks, counted(ticks / bar, 'bar')] as const),
    ...beats,
  ]);
  return [...labels].filter(([ticks]) => ticks <= mostTicks).sort(([a], [b]) => a - b);
}

/** How a section opens and how it ends. */
export function SectionEnds({ section, span }: SectionProps): ReactNode {
  const project = useProject((state) => state.project);
  const { id } = section;
  const fillIn = span.section?.fillIn;
  const setFill = (patternId: string | undefined): void =>
    changeSection(id, {
      fillIn: patternId
        ? { patternId, lengthTicks: suitedFillTicks(span, patternById(project, patternId)) }
        : undefined,
    });
  return (
    <>
      <SelectField<string | undefined>
        label="Ends with"
        value={fillIn?.pattern.id}
        choices={[[undefined, 'No fill'], ...patternChoices(project.patterns, (fillIn ?? span).pattern.id)]}
        onChange={setFill}
      />
      {fillIn && (
        <SelectField
          label="For the last"
          value={fillIn.lengthTicks}
          choices={lengthChoices(span, fillIn.pattern.lengthTicks, fillIn.lengthTicks)}
          onChange={(lengthTicks) =>
            changeSection(id, { fillIn: { patternId: fillIn.pattern.id, lengthTicks } })
          }
        />
      )}
      <Check
        label="Opens with a crash"
        checked={project.crashes.includes(span.startTick)}
        onChange={(crash) => attempt(() => edit(setCrashAt(span.startTick, crash)))}
      />
      {(section.fill || heedsFill(span.pattern)) && (
        <Check
          label="Fill on last repeat"
          checked={section.fill ?? false}
          onChange={(fill) => changeSection(id, { fill: fill || undefined })}
        />
      )}
      <Button
        label="At every change"
        icon={WandSparkles}
        title="Put a fill before each change of the song, and a crash after it"
        onClick={fillEveryChange}
      />
    </>
  );
}
