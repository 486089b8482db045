import { VERDICTS, type Mark, type Verdict } from './Mark';

/** A clean pass has nothing missed or extra, and at least this share of its strokes on time. */
const CLEAN_PERCENT = 75;

export interface DrumTiming {
  drumId: string;
  /** The mean of its strokes' offsets. Below 0 it rushes. */
  leanMs: number;
  /** Their standard deviation. */
  spreadMs: number;
}

export interface Summary {
  counts: Record<Verdict, number>;
  /** The strokes on time, out of the written hits and the extra strokes. */
  accuracyPercent: number;
  clean: boolean;
  /** Only drums with a stroke that met a hit. */
  drums: DrumTiming[];
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export function summarise(marks: Mark[]): Summary {
  const counts = Object.fromEntries(
    VERDICTS.map((verdict) => [verdict, marks.filter((mark) => mark.verdict === verdict).length]),
  ) as Record<Verdict, number>;
  const timed = marks.filter(({ verdict }) => verdict !== 'missed' && verdict !== 'extra');
  const drums = [...new Set(timed.map(({ drumId }) => drumId))].map((drumId) => {
    const offsMs = timed.filter((mark) => mark.drumId === drumId).map(({ offMs }) => offMs);
    const leanMs = mean(offsMs);
    return { drumId, leanMs, spreadMs: Math.sqrt(mean(offsMs.map((ms) => (ms - leanMs) ** 2))) };
  });
  const accuracyPercent = (100 * counts.good) / marks.length;
  const clean = counts.missed + counts.extra === 0 && accuracyPercent >= CLEAN_PERCENT;
  return { counts, accuracyPercent, clean, drums };
}
