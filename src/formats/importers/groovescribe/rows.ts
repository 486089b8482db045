/** What one character of a row plays. */
export interface Stroke {
  keys: number[];
  velocity: number;
  /** The grace notes before it. */
  graces?: number;
  buzz?: boolean;
}

const [NORMAL, ACCENT, GHOST] = [85, 120, 50];

function strokes(table: Record<string, number | Partial<Stroke>>, usualKey = 0): Map<string, Stroke> {
  return new Map(
    Object.entries(table).flatMap(([characters, stroke]) =>
      [...characters].map((character): [string, Stroke] => [
        character,
        { keys: [usualKey], velocity: NORMAL, ...(typeof stroke === 'number' ? { keys: [stroke] } : stroke) },
      ]),
    ),
  );
}

/** By the row's name in the link. The drums come before the hat, since a sticking goes to the first that is struck. */
export const ROWS = {
  s: strokes(
    {
      o: {},
      O: { velocity: ACCENT },
      g: { velocity: GHOST },
      f: { graces: 1 },
      d: { graces: 2 },
      bB: { buzz: true },
      x: 37,
    },
    38,
  ),
  t1: strokes({ ox: 48 }),
  t2: strokes({ o: 47 }),
  t3: strokes({ o: 45 }),
  t4: strokes({ ox: 43 }),
  h: strokes(
    { 'x+': {}, X: { velocity: ACCENT }, o: 46, rR: 51, bB: 53, c: 49, s: 52, m: 56, n: 77, N: 76 },
    42,
  ),
  k: strokes({ o: 35, x: 44, X: { keys: [35, 44] } }),
};

export function cellsOf(row: string): string[] {
  return [...row.replace(/[|:!()[\]]/g, '')];
}

/** A character for each step. A row far too short is spread out and one far too long is thinned, as GrooveScribe does. */
export function fitRow(row: string, steps: number): string[] {
  const cells = cellsOf(row);
  const spread = cells.length > 0 && 2 * cells.length <= steps ? Math.ceil(steps / cells.length) : 1;
  const stride = cells.length >= 2 * steps ? Math.ceil(cells.length / steps) : 1;
  return Array.from(
    { length: steps },
    (_, step) => (step % spread === 0 ? cells[(step / spread) * stride] : undefined) ?? '-',
  );
}

/** What GrooveScribe plays for a row that the link leaves out. */
export function usualRow(name: string, stepsInBar: number, beats: number, bars: number): string {
  const cellAt = (step: number): string => {
    const beat = (step * beats) / stepsInBar;
    if (name === 'h') return stepsInBar === 48 ? '-' : 'x';
    if (name === 's') return beat % 2 === 1 ? 'O' : '-';
    return name === 'k' && beat % 2 === 0 ? 'o' : '-';
  };
  return Array.from({ length: stepsInBar }, (_, step) => cellAt(step))
    .join('')
    .repeat(bars);
}
