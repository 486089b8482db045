import type { ReactNode } from 'react';
import type { Pass } from '../../music/practice/Judge';

const HEIGHT = 34;
const BAR_PITCH = 6;
/** Room for all the passes that are kept. */
const WIDTH = 24 * BAR_PITCH;

/** A bar for each pass, as tall as its accuracy. Clean passes are green. */
export function PassPlot({ passes }: { passes: Pass[] }): ReactNode {
  const percents = passes.map(({ accuracyPercent }) => `${Math.round(accuracyPercent)}%`);
  return (
    <svg
      className="pass-plot"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      preserveAspectRatio="none"
      role="img"
      aria-label={`Accuracy of each pass: ${percents.join(', ')}`}
    >
      {passes.map(({ accuracyPercent, clean, bpm }, index) => {
        const height = Math.max(2, (HEIGHT * accuracyPercent) / 100);
        return (
          <rect
            key={index}
            className={clean ? 'clean' : undefined}
            x={index * BAR_PITCH}
            y={HEIGHT - height}
            width={BAR_PITCH - 1.5}
            height={height}
          >
            <title>{`${percents[index]} at ${Math.round(bpm)} BPM`}</title>
          </rect>
        );
      })}
    </svg>
  );
}
