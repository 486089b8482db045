import { Sparkle, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import { barCommands } from '../../../actions/commands/song';
import type { Ticks } from '../../../music/model/types';
import { spanHolding } from '../../../music/song/bars';
import { setFillBefore, suitedFillTicks } from '../../../music/song/fills';
import { barTicks, beatStarts } from '../../../music/time/meter';
import { patternById, type Span, type TickRange } from '../../../music/time/timeline';
import { edit, useProject } from '../../../store/project';
import { CommandButton } from '../../controls/CommandButton';
import { SelectField, type Choice } from '../../controls/SelectField';
import { patternChoices } from '../patternChoices';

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

/** The fill that ends some bars. */
export function FillFields({ range: { toTick } }: { range: TickRange }): ReactNode {
  const project = useProject((state) => state.project);
  const last = spanHolding(project, toTick - 1);
  if (!last) return null;
  const span = { ...last, endTick: toTick };
  const fillIn = last.endTick === toTick ? last.section?.fillIn : undefined;
  const setFill = (patternId: string | undefined, lengthTicks?: Ticks): void =>
    edit((now) => {
      const fill = patternId === undefined ? undefined : patternById(now, patternId);
      return setFillBefore(
        toTick,
        fill && { patternId: fill.id, lengthTicks: lengthTicks ?? suitedFillTicks(span, fill) },
      )(now);
    });
  return (
    <>
      <CommandButton
        command={barCommands.fill}
        label={fillIn ? 'Another fill' : 'End with a fill'}
        icon={Zap}
        title="Pick a fill that suits these bars"
      />
      <SelectField<string | undefined>
        label="Ends with"
        value={fillIn?.pattern.id}
        choices={[
          [undefined, 'No added fill'],
          ...patternChoices(project.patterns, (fillIn ?? span).pattern.id),
        ]}
        onChange={(patternId) => setFill(patternId)}
      />
      {fillIn && (
        <SelectField
          label="For the last"
          value={fillIn.lengthTicks}
          choices={lengthChoices(span, fillIn.pattern.lengthTicks, fillIn.lengthTicks)}
          onChange={(lengthTicks) => setFill(fillIn.pattern.id, lengthTicks)}
        />
      )}
      <CommandButton
        command={barCommands.crash}
        label="Crash"
        icon={Sparkle}
        title="A crash on the first beat"
      />
    </>
  );
}
