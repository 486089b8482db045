import { Gauge } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useProject } from '../../../store/project';
import { setView, useView } from '../../../store/view';
import { Button } from '../../controls/Button';
import { ViewTools } from '../../grid/GridTools';
import { PracticeFields } from '../../practice';
import { PatternStrip } from '../../strip';
import Timeline from '../../timeline';
import { Stage } from './Stage';
import './song.css';
import './practice.css';

/** The score, the speed and the results. */
export default function PracticeView(): ReactNode {
  const hasSong = useProject(({ project }) => project.song.length > 0);
  const inSong = useView(({ mode }) => mode === 'song');
  const [showsSettings, setShowsSettings] = useState(false);
  return (
    <>
      {inSong && (
        <div className="arrangement slim">
          <Timeline />
        </div>
      )}
      <div className="toolbar">
        {hasSong && (
          <div className="segments" role="group" aria-label="What to practise">
            <Button label="Whole song" pressed={inSong} onClick={() => setView({ mode: 'song' })} />
            <Button label="One pattern" pressed={!inSong} onClick={() => setView({ mode: 'pattern' })} />
          </div>
        )}
        {!inSong && <PatternStrip />}
        <ViewTools />
        <Button
          label="Speed"
          aria-label="Speed and part"
          icon={Gauge}
          className="practice-unfold"
          aria-expanded={showsSettings}
          onClick={() => setShowsSettings(!showsSettings)}
        />
      </div>
      <Stage />
      <PracticeFields />
    </>
  );
}
