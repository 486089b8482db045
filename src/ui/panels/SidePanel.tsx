import { Cable, Disc3, Drum, SlidersVertical, Type, X, type LucideIcon } from 'lucide-react';
import { Suspense, type ComponentType, type ReactNode } from 'react';
import { setView, useView, type PanelId } from '../../store/view';
import { Button } from '../controls/Button';
import { lazyPart } from '../controls/lazyPart';
import { Tabs } from '../controls/Tabs';
import './panels.css';

const PANELS: Record<PanelId, { label: string; Icon: LucideIcon; Panel: ComponentType }> = {
  grooves: { label: 'Grooves', Icon: Disc3, Panel: lazyPart(() => import('./grooves/GroovesPanel')) },
  mixer: { label: 'Mixer', Icon: SlidersVertical, Panel: lazyPart(() => import('./mixer/MixerPanel')) },
  text: { label: 'Text', Icon: Type, Panel: lazyPart(() => import('./text/TextPanel')) },
  midi: { label: 'MIDI', Icon: Cable, Panel: lazyPart(() => import('./midi/MidiPanel')) },
  drummer: { label: 'Drummer', Icon: Drum, Panel: lazyPart(() => import('../drummer')) },
};

export function SidePanel(): ReactNode {
  // The drummer writes songs, so it has a tab only beside one.
  const isSong = useView((view) => view.screen === 'song');
  const current = useView(({ panel }) => (isSong || panel !== 'drummer' ? panel : undefined));
  const shown = current && PANELS[current];
  const { drummer, ...others } = PANELS;
  return (
    <aside className="side" aria-label="Side panel">
      <Tabs
        label="Panels"
        className="rail"
        tabs={(isSong ? PANELS : others) as typeof PANELS}
        current={current}
        panelId="panel"
        onChoose={(panel) => setView({ panel })}
      />
      {shown && (
        <div id="panel" role="tabpanel" aria-label={shown.label} className={`panel panel-${current}`}>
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
          <Suspense key={current}>
            <shown.Panel />
          </Suspense>
        </div>
      )}
    </aside>
  );
}
