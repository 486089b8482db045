import { Suspense, useDeferredValue, type ReactNode } from 'react';
import { hitsIn } from '../../music/edit/region';
import { useProject, useProjectKey } from '../../store/project';
import { selectedRegion } from '../../store/selection';
import { useView } from '../../store/view';
import { lazyPart } from '../controls/lazyPart';
import { useSelecting } from '../hooks/useSelecting';
import { Pads } from '../live';
import { PatternInspector } from './PatternInspector';
import './inspector.css';

function RecordingInspector(): ReactNode {
  return (
    <div className="inspector-body">
      <Pads />
    </div>
  );
}

const INSPECTORS = {
  pattern: PatternInspector,
  hit: lazyPart(() => import('./HitInspector')),
  drum: lazyPart(() => import('./DrumInspector')),
  song: lazyPart(() => import('./bars')),
  recording: RecordingInspector,
};

/** What was last selected, if it is still there. Otherwise the pattern. */
function useSubject(): keyof typeof INSPECTORS {
  const last = useView((view) => view.inspector);
  const recording = useView((view) => view.recording);
  const hasBars = useView(({ selectedBars, screen }) => selectedBars !== undefined && screen === 'song');
  const selecting = useSelecting();
  const isThere = useProject(({ project }) => {
    if (last === 'song') return hasBars;
    if (project.drums.length === 0) return false;
    return (
      last !== 'hit' || !!selecting.anchor || hitsIn(project, selectedRegion(project, selecting)).length > 0
    );
  });
  return recording ? 'recording' : isThere ? last : 'pattern';
}

/** The settings of whatever is selected: a hit, a drum, some bars, or nothing. */
export function Inspector(): ReactNode {
  const subject = useSubject();
  const projectKey = useProjectKey();
  // Deferred, so that the last one stays until the next has loaded.
  const shown = useDeferredValue(subject);
  const Shown = INSPECTORS[shown];
  return (
    <section className={`inspector inspecting-${shown}`} aria-label="Inspector" aria-busy={shown !== subject}>
      <Suspense>
        <Shown key={projectKey} />
      </Suspense>
    </section>
  );
}
