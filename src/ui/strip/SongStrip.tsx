import { Gauge, Plus, Repeat } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { COMMON_TIME } from '../../music/model/create';
import { formatMeter, sameMeter } from '../../music/time/meter';
import { currentProject, useProject } from '../../store/project';
import { setView, showPattern, useView } from '../../store/view';
import { Button } from '../controls/Button';
import type { Playhead } from '../hooks/usePlayhead';
import { Chips } from './Chips';
import { appendSection, chooseSection, reorderSection } from '../../actions/patterns';
import { toggleLoop } from '../../actions/play/playing';
import { spanHolding, spansOf } from '../../music/song/bars';
import { spansWithin } from '../../music/time/timeline';
import { useSounding } from '../hooks/useSounding';

const sectionOf = ({ span }: Playhead): number | undefined => span.section?.index;

function inspect(index: number): void {
  chooseSection(index);
  setView({ inspector: 'song' });
}

export function SongStrip(): ReactNode {
  const song = useProject(({ project }) => project.song);
  const patterns = useProject(({ project }) => project.patterns);
  const mode = useView((view) => view.mode);
  const tick = useView((view) => view.selectedBars?.fromTick ?? view.placeTick);
  const sectionIndex = spanHolding(currentProject(), tick)?.section?.index ?? 0;
  const loop = useView((view) => view.loopedBars);
  const follow = useView((view) => view.follow);
  const sounding = useSounding(sectionOf);

  useEffect(() => {
    const view = useView.getState();
    // Moving on would snatch the pattern from under someone who is painting it or typing about it.
    const busy = document.querySelector(
      '.grid-scroller:active, .inspector input:is(:active, [type=text]:focus, [type=number]:focus)',
    );
    const section = currentProject().song[sounding ?? -1];
    if (section && view.follow && view.mode === 'song' && !busy) showPattern(section.patternId);
  }, [sounding]);

  const chip = (index: number): { className: string; label: string; children: ReactNode } => {
    const { name = '', patternId, repeats = 1, tempoMarks = [] } = song[index] ?? {};
    const { name: patternName = '', meter = COMMON_TIME } = patterns.find(({ id }) => id === patternId) ?? {};
    const looped =
      loop !== undefined &&
      spansWithin(spansOf(currentProject()), loop).some(({ section }) => section?.index === index);
    const detail = [repeats > 1 && `×${repeats}`, !sameMeter(meter, COMMON_TIME) && formatMeter(meter)]
      .filter(Boolean)
      .join(' ');
    return {
      className: `${index === sounding ? 'sounding' : ''} ${looped ? 'looped' : ''} ${name ? 'named' : ''}`,
      label: [
        `Section ${index + 1}`,
        name || patternName,
        detail,
        tempoMarks.length > 0 && 'changes speed',
        looped && 'in the loop',
      ]
        .filter(Boolean)
        .join(', '),
      children: (
        <>
          <span>{name || patternName}</span>
          {detail && <small>{detail}</small>}
          {tempoMarks.length > 0 && <Gauge size={13} aria-hidden />}
        </>
      ),
    };
  };
  return (
    <div className={`strip song ${song.length === 0 ? 'empty' : ''}`}>
      <Button
        label="Song"
        className="mode"
        title="Go through the sections in order"
        aria-label="Song mode"
        pressed={mode === 'song'}
        onClick={() => (song.length > 0 ? setView({ mode: 'song' }) : appendSection())}
      />
      {song.length > 0 && (
        <Chips
          label="Sections"
          count={song.length}
          current={sectionIndex}
          revealed={follow ? sounding : undefined}
          onChoose={inspect}
          onMove={reorderSection}
          chip={chip}
        />
      )}
      {song.length > 0 && (
        <Button label="Loop" icon={Repeat} pressed={loop !== undefined} onClick={toggleLoop} />
      )}
      <Button
        label="Add to song"
        icon={Plus}
        show="wide"
        className="quiet"
        title="Add the pattern on show to the end of the song"
        onClick={appendSection}
      />
    </div>
  );
}
