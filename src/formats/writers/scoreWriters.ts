import { isBass } from '../../music/maps/drumArticulation';
import type { Pattern, Project } from '../../music/model/types';
import { PEDAL_CONTROLLER } from '../../music/notes/controlPoints';
import { hitsOfDrum } from '../../music/pitch/pitchEdits';
import type { Score } from '../../music/score/Score';
import type { ScoreOptions } from '../../music/score/scoreOf';
import { defaultScope, timelineOf, type Scope } from '../../music/time/timeline';
import { listed } from '../words';
import { mutedWarnings, patternsPlayed } from './mutedWarnings';
import { writtenText, type Writer } from './types';

export type ScoreExtension = '.musicxml' | '.svg' | '.tab';

export interface ScoreWriteOptions extends Omit<ScoreOptions, 'memory'> {
  scope?: Scope;
}

interface ScoreFormat {
  write(score: Score): string;
  /** What this format cannot hold of a score, beyond what none can, a sentence each. */
  warnings(score: Score): string[];
}

/** The hat pedal and grabbed cymbals are written, as rings and commas. */
function controlWarnings(patterns: Pattern[]): string[] {
  const numbers = patterns.flatMap(({ controls = [], lanes }) => [
    ...controls.filter(({ points }) => points.length > 1).map(({ controller }) => controller),
    ...lanes.flatMap(({ hits }) =>
      hits.flatMap(({ controlLocks = [] }) => controlLocks.map(({ controller }) => controller)),
    ),
  ]);
  const unwritten = [...new Set(numbers)].filter(
    (number) => number !== 'pressure' && number !== PEDAL_CONTROLLER,
  );
  return unwritten.length > 0
    ? [`A score does not hold controllers: ${listed(unwritten.map((number) => `CC ${number}`))}.`]
    : [];
}

function pitchWarnings({ drums }: Project, patterns: Pattern[]): string[] {
  return drums
    .filter(({ id, pitched }) => pitched && hitsOfDrum(patterns, id).length > 0)
    .map((drum) =>
      isBass(drum)
        ? `${drum.name} is a bass line, and is left out of a drum score.`
        : `${drum.name} is written without its pitches.`,
    );
}

function scoreWriter(extension: ScoreExtension, load: () => Promise<ScoreFormat>): Writer<ScoreWriteOptions> {
  return {
    extensions: [extension],
    options: ['scope', 'fill', 'oneVoice'],
    async write(project, { scope = defaultScope(project), oneVoice, fill }) {
      const [{ scoreOf }, { scoreWarnings }, format] = await Promise.all([
        import('../../music/score/scoreOf'),
        import('../../music/score/words'),
        load(),
      ]);
      const patterns = patternsPlayed(timelineOf(project, scope));
      const score = scoreOf(project, scope, { oneVoice, fill });
      return writtenText(format.write(score), [
        ...mutedWarnings(project, patterns),
        ...controlWarnings(patterns),
        ...pitchWarnings(project, patterns),
        ...scoreWarnings(score),
        ...format.warnings(score),
      ]);
    },
  };
}

export const SCORE_WRITERS = [
  scoreWriter('.musicxml', async () => (await import('./musicxml/writeMusicXml')).musicXml),
  scoreWriter('.svg', async () => (await import('./svg/writeSvg')).svg),
  scoreWriter('.tab', async () => (await import('./tab/writeTab')).tab),
];
