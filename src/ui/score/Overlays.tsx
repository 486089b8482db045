import type { ReactNode } from 'react';
import { useMarks } from '../../store/practice';
import type { Mark } from '../../music/practice/Mark';
import { HEAD_WIDTH, yOf } from '../../formats/writers/svg/spacing';
import { storedStep } from '../../music/edit/rows';
import type { Ticks } from '../../music/model/types';
import type { Scope } from '../../music/time/timeline';
import { useProject } from '../../store/project';
import { rowRef } from '../../store/selection';
import { useView } from '../../store/view';
import { useSelecting } from '../hooks/useSelecting';
import type { Row, Sheet } from './Sheet';
import '../styles/marks.css';

/** A played hit is judged at its step, and may be written a little way from it. */
const NEAR_TICKS = 100;

interface Props {
  sheet: Sheet;
  scope: Scope;
  /** Those in view. */
  rows: Row[];
}

/** A ring round the selected hit, wherever it is written. */
export function SelectedHeads({ rows }: Pick<Props, 'rows'>): ReactNode {
  const project = useProject((state) => state.project);
  const view = useSelecting();
  const { cursor } = view;
  const { patternId, step, alternate } = storedStep(
    project,
    rowRef(project, view, cursor.drumId),
    cursor.step,
  );
  return rows.flatMap((row) =>
    row.drawn.bars
      .flatMap(({ spots }) => spots)
      .filter(
        ({ head: { drum, source } }) =>
          drum.id === cursor.drumId &&
          source?.patternId === patternId &&
          source.step === step &&
          source.alternate === alternate,
      )
      .map(({ x, y }) => (
        <span
          key={`${row.topPx} ${x}`}
          className="selected-head"
          style={{ left: x * row.scale, top: row.yPx(y), scale: row.scale }}
        />
      )),
  );
}

/** The selected bars and the looped ones, as bands behind the staff. */
export function BarBands({ scope, rows }: Omit<Props, 'sheet'>): ReactNode {
  const ranges = {
    selected: useView((view) => view.selectedBars),
    looped: useView((view) => view.loopedBars),
  };
  if (scope.kind === 'pattern') return null;
  return Object.entries(ranges).flatMap(([kind, range]) =>
    rows.flatMap((row) =>
      row.line.bars.map(({ plays }, index) => {
        const drawn = row.drawn.bars[index];
        if (
          !range ||
          !drawn ||
          range.toTick === Infinity ||
          !plays.some(({ startTick }) => startTick >= range.fromTick && startTick < range.toTick)
        )
          return null;
        const style = {
          left: drawn.leftX * row.scale,
          width: (drawn.rightX - drawn.leftX) * row.scale,
          top: row.yPx(0),
          height: 40 * row.scale,
        };
        return (
          <span key={`${kind} ${row.topPx} ${index}`} className="bar-band" data-kind={kind} style={style} />
        );
      }),
    ),
  );
}

/** Where a mark belongs. A pattern's cycle may show its place several times. */
function ticksOf({ songTick, patternId, patternTick }: Mark, sheet: Sheet, scope: Scope): Ticks[] {
  if (scope.kind !== 'pattern') return songTick === undefined ? [] : [songTick];
  if (patternId !== scope.patternId) return [];
  return Array.from(
    { length: scope.passes },
    (_, pass) => patternTick + (pass * sheet.lengthTicks) / scope.passes,
  );
}

/** How each stroke of a player who plays along was judged: a glow behind its note, and a sign beside it. */
export function Verdicts({ sheet, scope, rows }: Props): ReactNode {
  const marks = useMarks((state) => state.marks);
  const shown = new Map<string, ReactNode>();
  for (const mark of marks) {
    for (const tick of ticksOf(mark, sheet, scope)) {
      const place = sheet.placeOf(tick, (row) => rows.includes(row));
      if (!place) continue;
      const { row, bar, drawn, tickInBar } = place;
      const own = bar.voices
        .flatMap(({ chords }) => chords.filter((chord) => Math.abs(chord.tick - tickInBar) < NEAR_TICKS))
        .sort((a, b) => Math.abs(a.tick - tickInBar) - Math.abs(b.tick - tickInBar));
      const head = own.flatMap(({ heads }) => heads).find(({ drum }) => drum.id === mark.drumId);
      if (!head && mark.verdict !== 'extra') continue;
      const spot = mark.verdict === 'extra' ? undefined : drawn.spots.find((other) => other.head === head);
      const height = (head?.look ?? sheet.score.looks.get(mark.drumId))?.height ?? 4;
      const [x, y] = spot ? [spot.x, spot.y] : [place.x + HEAD_WIDTH / 2, yOf(height)];
      // A later time through a repeat replaces an earlier.
      const key = `${row.topPx} ${Math.round(x)} ${y}`;
      shown.set(
        key,
        <span
          key={key}
          className="verdict"
          data-kind={mark.verdict}
          style={{ left: x * row.scale, top: row.yPx(y), scale: row.scale }}
        >
          <span className={`mark ${mark.verdict}`} />
        </span>,
      );
    }
  }
  return [...shown.values()];
}
