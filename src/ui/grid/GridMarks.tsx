import { useEffect, useState, type CSSProperties, type ReactNode, type RefObject } from 'react';
import { useMarks } from '../../store/practice';
import type { Mark } from '../../music/practice/Mark';
import { laneOf } from '../../music/edit/change';
import type { Drum, Pattern } from '../../music/model/types';
import { latestMarks } from '../../music/practice/latestMarks';
import { barsOfId } from '../../music/song/barsAsPattern';
import { exactStepTicks } from '../../music/time/steps';
import '../styles/marks.css';
import './gridMarks.css';

interface Props {
  lanes: RefObject<HTMLElement | null>;
  pattern: Pattern;
  /** The rows that show, from the top. */
  drums: Drum[];
  gridTicks: number;
}

const tickOf = ({ laneTick, patternTick }: Mark): number => laneTick ?? patternTick;

/** The music comes round many times, and the grid has room for the last of them. */
function marksOn(pattern: Pattern, all: Mark[]): Mark[] {
  const bars = barsOfId(pattern.id);
  const marks = all.flatMap((mark) => {
    if (!bars) return mark.patternId === pattern.id ? [mark] : [];
    const laneTick = (mark.songTick ?? -1) - bars.fromTick;
    return laneTick >= 0 && laneTick < pattern.lengthTicks ? [{ ...mark, laneTick }] : [];
  });
  const fromTick = (marks.at(-1)?.playedTick ?? 0) - pattern.lengthTicks;
  const recent = marks.filter(({ playedTick = Infinity }) => playedTick > fromTick);
  return latestMarks(recent, (mark) => `${tickOf(mark)}`);
}

/** The verdicts of playing along, laid over the rows so that no cell is drawn again. The practice bar has them in words. */
export default function GridMarks({ lanes, pattern, drums, gridTicks }: Props): ReactNode {
  const marks = useMarks((state) => state.marks);
  const [box, setBox] = useState<CSSProperties>();
  useEffect(() => {
    const element = lanes.current;
    if (!element) return;
    const observer = new ResizeObserver(() =>
      setBox({ top: element.offsetTop, height: element.offsetHeight }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [lanes]);
  return (
    <div className="grid-marks" style={box} aria-hidden>
      {marksOn(pattern, marks).map((mark) => {
        const { drumId, verdict, offMs } = mark;
        const row = drums.findIndex(({ id }) => id === drumId);
        if (row < 0) return null;
        const halfStep = exactStepTicks(laneOf(pattern, drumId).stepSize) / 2;
        const left = `${(100 * Math.min(tickOf(mark) + halfStep, gridTicks - halfStep / 2)) / gridTicks}%`;
        return (
          <span
            key={`${drumId} ${tickOf(mark)} ${verdict}`}
            data-verdict={verdict}
            style={{ left, top: `${(100 * (row + 0.5)) / drums.length}%` }}
          >
            <i className={`mark ${verdict}`} />
            {(verdict === 'early' || verdict === 'late') && <small>{Math.round(Math.abs(offMs))}</small>}
          </span>
        );
      })}
    </div>
  );
}
