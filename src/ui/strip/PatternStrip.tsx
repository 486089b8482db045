import { Copy, Plus } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { currentProject, useProject } from '../../store/project';
import { setView, showPattern, shownPattern, useView } from '../../store/view';
import { Button } from '../controls/Button';
import type { Playhead } from '../hooks/usePlayhead';
import { Chips, type ChipProps } from './Chips';
import { addEmptyPattern, duplicatePattern } from '../../actions/patterns';
import { useSounding } from '../hooks/useSounding';
import { draggableAs, patternMaterial, type Material } from '../../actions/song/dragged';
import { isNamedAsFill } from '../../music/song/markers';
import { patternHue } from '../../music/song/patternHue';
import './strip.css';

const patternOf = ({ span }: Playhead): string => span.pattern.id;

function materialOf(id: string): Material {
  const pattern = shownPattern(currentProject(), id);
  const { song } = currentProject();
  const playsAsFill = song.some(({ fillIn }) => fillIn?.patternId === id);
  return patternMaterial(pattern, playsAsFill || isNamedAsFill(pattern));
}

export function PatternStrip(): ReactNode {
  const patterns = useProject(({ project }) => project.patterns);
  const patternId = useView((view) => view.patternId);
  const mode = useView((view) => view.mode);
  const hasSong = useProject(({ project }) => project.song.length > 0);
  const soundingId = useSounding(patternOf);
  const chip = (index: number): ChipProps => {
    const { id = '', name = '' } = patterns[index] ?? {};
    const queued = mode === 'pattern' && id === patternId && soundingId !== undefined && soundingId !== id;
    return {
      className: id === soundingId ? 'sounding' : '',
      style: { '--hue': patternHue(id) } as CSSProperties,
      ...(hasSong && draggableAs(() => materialOf(id))),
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
    <div className="strip patterns">
      {hasSong && (
        <Button
          label="Pattern"
          className="mode"
          title="Loop the chosen pattern"
          aria-label="Pattern mode"
          pressed={mode === 'pattern'}
          onClick={() => setView({ mode: 'pattern' })}
        />
      )}
      <Chips
        label="Patterns"
        count={patterns.length}
        current={patterns.findIndex(({ id }) => id === patternId)}
        onChoose={(index) => showPattern(patterns[index]?.id ?? patternId)}
        chip={chip}
      />
      <Button
        label="New pattern"
        icon={Plus}
        show={hasSong ? 'icon' : 'wide'}
        className="quiet"
        onClick={addEmptyPattern}
      />
      <Button
        label="Duplicate pattern"
        icon={Copy}
        show="icon"
        className="quiet"
        onClick={duplicatePattern}
      />
    </div>
  );
}
