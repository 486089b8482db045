import { Content, List, Root, Trigger } from '@radix-ui/react-tabs';
import { ChevronDown, ChevronUp } from 'lucide-react';
import { Suspense, useDeferredValue, type ComponentType, type ReactNode } from 'react';
import { useProject } from '../../store/project';
import { setView, useView, type InspectorId } from '../../store/view';
import { lazyPart } from '../controls/lazyPart';
import { Button } from '../controls/Button';
import HitTab from './HitTab';
import { useUnfolded } from './useUnfolded';
import './inspector.css';

const TABS: Record<InspectorId, [label: string, Tab: ComponentType]> = {
  hit: ['Hit', HitTab],
  lane: ['Lane', lazyPart(() => import('./LaneTab'))],
  drum: ['Drum', lazyPart(() => import('./DrumTab'))],
  pattern: ['Pattern', lazyPart(() => import('./PatternTab'))],
  tools: ['Tools', lazyPart(() => import('./ToolsTab'))],
  song: ['Song', lazyPart(() => import('./SongTab'))],
  practice: ['Practice', lazyPart(() => import('./PracticeTab'))],
  pads: ['Pads', lazyPart(() => import('./PadsTab'))],
};

export function Inspector(): ReactNode {
  const current = useView((view) => view.inspector);
  const [open, setOpen] = useUnfolded();
  const opening = useProject((state) => state.opening);
  // Deferred, so that the last tab stays until the next has loaded.
  const shown = useDeferredValue(current);
  const [, Tab] = TABS[shown];
  return (
    <Root
      className={`inspector ${open ? 'open' : ''}`}
      value={current}
      onValueChange={(id) => setView({ inspector: id as InspectorId })}
    >
      <div className="inspector-head">
        <List className="tabs" aria-label="Inspector" onClick={() => setOpen(true)}>
          {Object.entries(TABS).map(([id, [label]]) => (
            <Trigger key={id} value={id}>
              {label}
            </Trigger>
          ))}
        </List>
        <Button
          label={open ? 'Fold the inspector away' : 'Unfold the inspector'}
          icon={open ? ChevronDown : ChevronUp}
          show="icon"
          className="quiet fold"
          onClick={() => setOpen(!open)}
        />
      </div>
      <Content value={current} className="inspector-body" aria-busy={shown !== current}>
        <Suspense>
          <Tab key={opening} />
        </Suspense>
      </Content>
    </Root>
  );
}
