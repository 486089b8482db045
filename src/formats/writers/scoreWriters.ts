import type { Score } from '../../music/score/Score';
import type { ScoreOptions } from '../../music/score/scoreOf';
import { defaultScope, timelineOf, type Scope } from '../../music/time/timeline';
import { mutedWarnings, patternsPlayed } from './mutedWarnings';
import { writtenText, type Writer } from './types';

export type ScoreExtension = '.musicxml' | '.svg' | '.tab';

export interface ScoreWriteOptions extends Omit<ScoreOptions, 'memory'> {
  scope?: Scope;
}

interface ScoreFormat {
  write(score: Score): string;
  /** What this format cannot hold of a score, a sentence each. */
  warnings(score: Score): string[];
}

function scoreWriter(extension: ScoreExtension, load: () => Promise<ScoreFormat>): Writer<ScoreWriteOptions> {
  return {
    extensions: [extension],
    options: ['scope', 'fill', 'oneVoice'],
    async write(project, { scope = defaultScope(project), oneVoice, fill }) {
      const [{ scoreOf }, format] = await Promise.all([import('../../music/score/scoreOf'), load()]);
      const score = scoreOf(project, scope, { oneVoice, fill });
      return writtenText(format.write(score), [
        ...mutedWarnings(project, patternsPlayed(timelineOf(project, scope))),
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
