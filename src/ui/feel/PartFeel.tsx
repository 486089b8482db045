import type { ReactNode } from 'react';
import { setPartFeel } from '../../actions/feel';
import { LIMITS } from '../../music/model/limits';
import type { Ticks } from '../../music/model/types';
import { useProject } from '../../store/project';
import { Check } from '../controls/Check';
import { Slider } from '../controls/Slider';

/** The feel of the part that holds a tick of the song. Nothing where the song has no part there. */
export function PartFeel({ tick }: { tick: Ticks }): ReactNode {
  const part = useProject(({ project }) => project.parts.findLast((found) => found.tick <= tick));
  const songPercent = useProject(({ project }) => project.feel?.percent ?? 0);
  if (!part) return null;
  return (
    <>
      <Check
        label="This part has its own Feel"
        checked={part.feelPercent !== undefined}
        onChange={(own) => setPartFeel(part.tick, own ? songPercent : undefined)}
      />
      {part.feelPercent !== undefined && (
        <Slider
          label="Amount"
          owner="Part’s"
          value={part.feelPercent}
          range={LIMITS.feelPercent}
          format={(percent) => (percent === 0 ? 'off' : `${percent}%`)}
          onChange={(percent, gesture) => setPartFeel(part.tick, percent, gesture)}
        />
      )}
    </>
  );
}
