import { useRef, type ReactNode } from 'react';
import { nameFrom } from '../../actions/song/arranging';
import { MAX_NAME_LENGTH } from '../../music/model/limits';
import type { Project, Ticks } from '../../music/model/types';
import { songTicks } from '../../music/song/bars';
import { barsOfId, reachedRanges } from '../../music/song/barsAsPattern';
import { attempt } from '../../store/notices';
import { setTimeline, useTimeline } from '../../store/timeline';
import { useView } from '../../store/view';
import { placed } from './geometry';

/** Of the drawing of the lit bars, in its own units. */
const WIDTH = 1000;

interface Props {
  project: Project;
  /** Of the whole track. */
  ticks: Ticks;
}

function NameInput({ project, ticks, tick }: Props & { tick: Ticks }): ReactNode {
  const name = project.parts.find((part) => part.tick === tick)?.name ?? '';
  // It names what it was opened on, even if the click that closes it selects something else.
  const opened = useRef({ tick, name });
  const leave = (input: HTMLInputElement): void =>
    input.parentElement?.querySelector<HTMLElement>('.blocks')?.focus({ preventScroll: true });
  return (
    <input
      type="text"
      className="name-input"
      aria-label="Name of these bars"
      placeholder="Verse"
      maxLength={MAX_NAME_LENGTH}
      defaultValue={name}
      style={{ left: `min(${(100 * tick) / ticks}%, 100% - 130px)` }}
      autoFocus
      onFocus={({ target }) => target.select()}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Escape') currentTarget.value = opened.current.name;
        if (key === 'Escape' || key === 'Enter') leave(currentTarget);
      }}
      onBlur={({ target }) => {
        setTimeline({ naming: false });
        const typed = target.value.trim();
        if (typed !== opened.current.name) attempt(() => nameFrom(opened.current.tick, typed));
      }}
    />
  );
}

/** Lights the bars that an edit in the grid would change. */
function Reached({ project, ticks }: Props): ReactNode {
  const bars = barsOfId(useView((view) => (view.score === 'alone' ? undefined : view.barsId)) ?? '');
  if (!bars) return null;
  const path = reachedRanges(project, bars).map(
    ({ fromTick, toTick }) => `M${(WIDTH * fromTick) / ticks} 0V1H${(WIDTH * toTick) / ticks}V0`,
  );
  return (
    <svg className="reached" viewBox={`0 0 ${WIDTH} 1`} preserveAspectRatio="none" aria-hidden>
      <path d={path.join('')} />
    </svg>
  );
}

/** What lies over the drawing: the loop, the selection, the place where Play starts, and what a drag would do. */
export function Overlays({ project, ticks }: Props): ReactNode {
  const selected = useView((view) => view.selectedBars);
  const looped = useView((view) => view.loopedBars);
  const placeTick = useView((view) => (view.playing && view.mode === 'song' ? undefined : view.placeTick));
  const ghost = useTimeline((state) => state.ghost);
  const naming = useTimeline((state) => state.naming);
  return (
    <>
      {looped && (
        <div
          className="looped"
          style={placed({ ...looped, toTick: Math.min(looped.toTick, songTicks(project)) }, ticks)}
        />
      )}
      <Reached project={project} ticks={ticks} />
      {selected && <div className="selected-bars" style={placed(selected, ticks)} />}
      {placeTick !== undefined && <div className="place" style={{ left: `${(100 * placeTick) / ticks}%` }} />}
      {ghost && (
        <div
          className={`ghost-bars ${ghost.fromTick > 0.8 * ticks ? 'late' : ''}`}
          style={placed({ ...ghost, toTick: Math.min(ghost.toTick, ticks) }, ticks)}
        >
          <span>{ghost.words}</span>
        </div>
      )}
      {naming && selected && <NameInput project={project} ticks={ticks} tick={selected.fromTick} />}
    </>
  );
}
