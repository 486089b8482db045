import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { songCommands } from '../../actions/commands/song';
import { counted } from '../../formats/words';
import { barsOfTicks, describeBars } from '../../music/song/bars';
import { barsOfId, reachedRanges, type Reach } from '../../music/song/barsAsPattern';
import { useProject } from '../../store/project';
import { setView, useView } from '../../store/view';
import { CommandButton } from '../controls/CommandButton';
import { usePattern } from '../hooks/usePattern';
import './shownBars.css';

const REACHES: [Reach, label: string, title: string][] = [
  ['bar', 'This bar', 'An edit changes the bar that you make it in, and no other'],
  ['repeats', 'Every repeat', 'An edit changes that bar wherever the song repeats it'],
];

/** Which bars the grid shows, and how far an edit of them reaches. */
export function ShownBars(): ReactNode {
  const project = useProject((state) => state.project);
  const bars = barsOfId(useView((view) => view.barsId) ?? '');
  const { name } = usePattern();
  if (project.song.length === 0) return null;
  if (!bars)
    return (
      <p className="shown-bars aside">
        “<bdi>{name}</bdi>” is not in the song yet
      </p>
    );
  const reachedBars = reachedRanges(project, bars)
    .map((range) => barsOfTicks(project, range))
    .reduce((count, { first, last }) => count + last - first + 1, 0);
  return (
    <div className="shown-bars">
      <div className="bar-pager">
        <CommandButton command={songCommands.previousBars} icon={ChevronLeft} show="icon" className="quiet" />
        <b>{describeBars(project, bars).replace('b', 'B')}</b>
        <CommandButton command={songCommands.nextBars} icon={ChevronRight} show="icon" className="quiet" />
      </div>
      <div className="reach" role="radiogroup" aria-label="An edit changes">
        {REACHES.map(([reach, label, title]) => (
          <label key={reach} title={title}>
            <input
              type="radio"
              name="reach"
              checked={bars.reach === reach}
              onChange={() => setView({ reach })}
            />
            {label}
          </label>
        ))}
      </div>
      {bars.reach === 'repeats' && (
        <small className="reached-count">{counted(reachedBars, 'bar')} in all</small>
      )}
    </div>
  );
}
