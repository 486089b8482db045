import { Content, List, Root, Trigger } from '@radix-ui/react-tabs';
import { Cable, Disc3, SlidersVertical, Type, X, type LucideIcon } from 'lucide-react';
import { Suspense, type ComponentType, type ReactNode } from 'react';
import { setView, useView, type PanelId } from '../../store/view';
import { lazyPart } from '../controls/lazyPart';
import { Button } from '../controls/Button';
import './panels.css';

const PANELS: Record<PanelId, { label: string; Icon: LucideIcon; Panel: ComponentType }> = {
  grooves: { label: 'Grooves', Icon: Disc3, Panel: lazyPart(() => import('./grooves/GroovesPanel')) },
  text: { label: 'Text', Icon: Type, Panel: lazyPart(() => import('./text/TextPanel')) },
  mixer: { label: 'Mixer', Icon: SlidersVertical, Panel: lazyPart(() => import('./mixer/MixerPanel')) },
  midi: { label: 'MIDI', Icon: Cable, Panel: lazyPart(() => import('./midi/MidiPanel')) },
};

export function SidePanel(): ReactNode {
  const current = useView((view) => view.panel);
  const shown = current && PANELS[current];
  return (
    <Root
      asChild
      value={current ?? ''}
      activationMode="manual"
      onValueChange={(id) => setView({ panel: id as PanelId })}
    >
      <aside className="side" aria-label="Side panel">
        <List className="rail" aria-label="Panels">
          {Object.entries(PANELS).map(([id, { label, Icon }]) => (
            <Trigger key={id} value={id}>
              <Icon size={20} aria-hidden />
              {label}
            </Trigger>
          ))}
        </List>
        {shown && (
          <Content value={current} className={`panel panel-${current}`}>
            <div className="panel-head">
              <h2>{shown.label}</h2>
              <Button
                label="Close panel"
                icon={X}
                show="icon"
                className="quiet"
                onClick={() => setView({ panel: undefined })}
              />
            </div>
            <Suspense>
              <shown.Panel />
            </Suspense>
          </Content>
        )}
      </aside>
    </Root>
  );
}
