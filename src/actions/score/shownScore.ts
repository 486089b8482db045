import type { Project } from '../../music/model/types';
import { fullCyclePasses } from '../../music/notes/cycle';
import type { Score } from '../../music/score/Score';
import { ScoreMemory } from '../../music/score/ScoreMemory';
import { scoreOf } from '../../music/score/scoreOf';
import { barsBefore, type Scope } from '../../music/time/timeline';
import { currentProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { shownPattern, useView } from '../../store/view';

/** Of a pattern whose lanes take longer than this to come round, only the start is shown. */
const MOST_CYCLE_BARS = 64;

const memory = new ScoreMemory();

export interface ShownScore {
  score: Score;
  scope: Scope;
  /** It shows only the first passes of a longer cycle. */
  isCut: boolean;
}

/** The song, or with a `patternId` that pattern for as long as its lanes and conditions take to come round. */
export function scoreToShow(project: Project, patternId: string | undefined, oneVoice: boolean): ShownScore {
  if (patternId !== undefined || project.song.length === 0) {
    const pattern = shownPattern(project, patternId ?? '');
    const cycle = fullCyclePasses(pattern);
    const passes = Math.min(cycle, Math.ceil(MOST_CYCLE_BARS / barsBefore(pattern, pattern.lengthTicks)));
    const scope = { kind: 'pattern', patternId: pattern.id, passes } as const;
    return { scope, score: scoreOf(project, scope, { oneVoice, memory }), isCut: passes < cycle };
  }
  return {
    scope: { kind: 'song' },
    score: scoreOf(project, { kind: 'song' }, { oneVoice, memory }),
    isCut: false,
  };
}

export function shownScore(): ShownScore {
  const { mode, patternId } = useView.getState();
  return scoreToShow(
    currentProject(),
    mode === 'song' ? undefined : patternId,
    useSettings.getState().scoreInOneVoice,
  );
}
