import { SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { setFeel } from '../../actions/feel';
import { heardSwing } from '../../music/time/swing';
import { setSwing } from '../../actions/swing';
import { LIMITS } from '../../music/model/limits';
import { hasFeel } from '../../music/notes/feel';
import { useProject } from '../../store/project';
import { lazyPart } from '../controls/lazyPart';
import { Popover } from '../controls/Popover';
import { Slider } from '../controls/Slider';
import { SwingFields } from '../controls/SwingFields';
import { usePattern } from '../hooks/usePattern';

const FeelFields = lazyPart(() => import('./FeelFields'));

export { PartFeel } from './PartFeel';

export function SwingAndFeel(): ReactNode {
  const pattern = usePattern();
  const swing = useProject(({ project }) => heardSwing(project, pattern));
  const percent = useProject(({ project }) => project.feel?.percent ?? 0);
  const isHeard = useProject(({ project }) => hasFeel(project));
  return (
    <>
      <SwingFields label="Swing" swing={swing} onChange={setSwing} />
      <Slider
        label="Feel"
        value={percent}
        range={LIMITS.feelPercent}
        usual={0}
        format={(amount) => (amount > 0 ? `${amount}%` : isHeard ? 'in parts' : 'off')}
        onChange={(amount, gesture) => setFeel({ percent: amount }, gesture)}
      />
      <Popover label="Style and scatter" icon={SlidersHorizontal} show="icon" className="quiet">
        <FeelFields />
      </Popover>
    </>
  );
}
