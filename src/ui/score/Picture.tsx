import { memo, type ReactNode } from 'react';
import type { Drawing } from '../../formats/writers/svg/drawLegend';

interface Props extends Drawing {
  /** Absent: as wide as its place. */
  scale?: number;
}

/** The markup is the engraver's, which escapes every word of the user's. */
export const Picture = memo(function Picture({ markup, width, topY, height, scale }: Props): ReactNode {
  return (
    <svg
      viewBox={`0 ${topY} ${width} ${height}`}
      width={scale && width * scale}
      height={scale && height * scale}
      aria-hidden
      dangerouslySetInnerHTML={{ __html: markup }}
    />
  );
});
