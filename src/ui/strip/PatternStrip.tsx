import { Copy, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useProject } from '../../store/project';
import { setView, showPattern, useView } from '../../store/view';
import { Button } from '../controls/Button';
import type { Playhead } from '../hooks/usePlayhead';
import { Chips } from './Chips';
import { addEmptyPattern, addPattern, patternOnShow } from '../../actions/patterns';
import { useSounding } from '../hooks/useSounding';
import './strip.css';

const patternOf = ({ span }: Playhead): string => span.pattern.id;

export function PatternStrip(): ReactNode {
  const patterns = useProject(({ project }) => project.patterns);
  const patternId = useView((view) => view.patternId);
  const mode = useView((view) => view.mode);
  const soundingId = useSounding(patternOf);
  const chip = (index: number): { className: string; label: string; children: ReactNode } => {
    const { id = '', name = '' } = patterns[index] ?? {};
    const queued = mode === 'pattern' && id === patternId && soundingId !== undefined && soundingId !== id;
    return {
      className: id === soundingId ? 'sounding' : '',
      label: queued ? `${name}, next` : name,
      children: (
        <>
          <span>{name}</span>
          {queued && <small>next</small>}
        </>
      ),
    };
  };
  return (
    <div className="strip">
      <Button
        label="Pattern"
        className="mode"
        title="Loop the chosen pattern"
        aria-label="Pattern mode"
        pressed={mode === 'pattern'}
        onClick={() => setView({ mode: 'pattern' })}
      />
      <Chips
        label="Patterns"
        count={patterns.length}
        current={patterns.findIndex(({ id }) => id === patternId)}
        onChoose={(index) => showPattern(patterns[index]?.id ?? patternId)}
        chip={chip}
      />
      <Button label="New pattern" icon={Plus} show="wide" className="quiet" onClick={addEmptyPattern} />
      <Button
        label="Duplicate pattern"
        icon={Copy}
        show="icon"
        className="quiet"
        onClick={() => addPattern(patternOnShow())}
      />
    </div>
  );
}
