import { memo, type ReactNode } from 'react';
import type { Project, Ticks } from '../../music/model/types';
import { describeBars, spanHolding, spansOf } from '../../music/song/bars';
import { formatMeter } from '../../music/time/meter';
import { firstIndex } from '../../music/time/search';
import { rangeOf, type Span, type TickRange } from '../../music/time/timeline';
import { useView } from '../../store/view';
import { placed } from './geometry';
import { onTimelineKey } from './timelineKeys';

/** More than this in view are too thin to read or to touch, and are left to the drawing and the arrow keys. */
const MOST_BLOCKS = 120;
const LEAST_TITLE_PX = 13;
const LONG_PX = 200;

interface BlockProps extends TickRange {
  index: number;
  count: number;
  ticks: Ticks;
  label: string;
  name: string;
  title: string;
  /** There is room for some of its title. */
  titled: boolean;
  /** It is wide enough to keep its title in view while its start is not. */
  long: boolean;
  selected: boolean;
}

const Block = memo(function Block(props: BlockProps): ReactNode {
  const { index, count, ticks, label, name, title, titled, long, selected } = props;
  return (
    <div
      id={`section-${index}`}
      role="option"
      className={long ? 'block long' : 'block'}
      aria-label={label}
      aria-selected={selected}
      aria-posinset={index + 1}
      aria-setsize={count}
      title={label}
      style={placed(props, ticks)}
    >
      {titled && (
        <span>
          {name && <b>{name} </b>}
          {title}
        </span>
      )}
    </div>
  );
});

/** Such as "Verse, Rock beat 8 times, bars 5–12, 4/4, ends with Tom run". */
function labelOf(project: Project, span: Span): string {
  const { pattern, section, parts, crashes, tempoMarks } = span;
  const { repeats = 1 } = project.song[section?.index ?? -1] ?? {};
  return [
    ...parts.map(({ name }) => name).filter((name) => name !== pattern.name),
    repeats > 1 ? `${pattern.name} ${repeats} times` : pattern.name,
    describeBars(project, rangeOf(span)),
    formatMeter(pattern.meter),
    tempoMarks.length > 0 && `goes to ${Number(tempoMarks.at(-1)?.bpm.toFixed(1))} BPM`,
    crashes[0] === 0 && 'opens with a crash',
    section?.fillIn && `ends with ${section.fillIn.pattern.name}`,
  ]
    .filter(Boolean)
    .join(', ');
}

interface Props extends TickRange {
  project: Project;
  /** Of the whole track. The range is the part of it that is near the view. */
  ticks: Ticks;
  pxPerTick: number;
}

/** The sections as a list for the keyboard and for screen readers, lying over their drawing. It is one tab stop. */
export const Blocks = memo(function Blocks({
  project,
  ticks,
  pxPerTick,
  fromTick,
  toTick,
}: Props): ReactNode {
  const selected = useView((view) => view.selectedBars);
  const placeTick = useView((view) => view.placeTick);
  const spans = spansOf(project);
  const active = spanHolding(project, selected ? selected.toTick - 1 : placeTick);
  const near = spans.slice(
    firstIndex(spans, ({ endTick }) => endTick > fromTick),
    firstIndex(spans, ({ startTick }) => startTick >= toTick),
  );
  const isTitled = ({ startTick, endTick }: Span): boolean =>
    (endTick - startTick) * pxPerTick >= LEAST_TITLE_PX;
  const listed = near.length > MOST_BLOCKS ? near.filter(isTitled) : near;
  const shown =
    active && !listed.includes(active)
      ? [...listed, active].sort((a, b) => a.startTick - b.startTick)
      : listed;
  return (
    <div
      className="blocks"
      role="listbox"
      aria-label="Sections"
      aria-orientation="horizontal"
      aria-multiselectable
      aria-activedescendant={`section-${active?.section?.index}`}
      aria-describedby="timeline-keys"
      tabIndex={0}
      onKeyDown={onTimelineKey}
    >
      {shown.map((span) => {
        const { id = '', index = 0 } = span.section ?? {};
        const { repeats = 1 } = project.song[index] ?? {};
        const name = span.parts.find(({ tick }) => tick === 0)?.name ?? '';
        return (
          <Block
            key={id}
            index={index}
            count={spans.length}
            ticks={ticks}
            fromTick={span.startTick}
            toTick={span.endTick}
            label={labelOf(project, span)}
            name={name === span.pattern.name ? '' : name}
            title={repeats > 1 ? `${span.pattern.name} ×${repeats}` : span.pattern.name}
            titled={isTitled(span)}
            long={(span.endTick - span.startTick) * pxPerTick >= LONG_PX}
            selected={
              selected !== undefined && span.startTick < selected.toTick && span.endTick > selected.fromTick
            }
          />
        );
      })}
    </div>
  );
});
