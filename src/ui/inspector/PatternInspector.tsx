import { Dices, Eraser, Minus, Plus, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import { patternCommands } from '../../actions/commands/pattern';
import { varyCommands } from '../../actions/commands/vary';
import { describeBars } from '../../music/song/bars';
import { barsOfId } from '../../music/song/barsAsPattern';
import { useProject } from '../../store/project';
import { useView } from '../../store/view';
import { CommandButton } from '../controls/CommandButton';
import { lazyPart } from '../controls/lazyPart';
import { usePattern } from '../hooks/usePattern';
import { InspectorFrame } from './InspectorFrame';

const PatternFields = lazyPart(() => import('./PatternFields'));

/** With nothing selected: what makes a beat better. */
export function PatternInspector(): ReactNode {
  const { name } = usePattern();
  const bars = barsOfId(useView((view) => view.barsId) ?? '');
  const place = useProject(({ project }) => bars && describeBars(project, bars).replace('b', 'B'));
  return (
    <InspectorFrame kind={place ?? 'Pattern'} title={name} canDeselect={false} more={<PatternFields />}>
      <div className="beat-actions">
        <div className="segments">
          <CommandButton
            command={varyCommands.simpler}
            icon={Minus}
            title="Fewer ghost notes, pickups or hats"
          />
          <CommandButton
            command={varyCommands.busier}
            icon={Plus}
            title="More ghost notes, pickups or hats"
          />
        </div>
        <CommandButton
          command={varyCommands.variation}
          icon={Dices}
          title="The same backbone, with other details"
        />
        <CommandButton command={varyCommands.fill} icon={Zap} title="End the pattern with a new fill" />
        <CommandButton
          command={patternCommands.clear}
          label="Clear"
          icon={Eraser}
          className="quiet"
          title="Remove every hit of this pattern"
        />
      </div>
      <p className="aside inspector-hint">
        Right-click or hold a hit to shape it. Click a drum’s name for its sound.
      </p>
    </InspectorFrame>
  );
}
