import type { Score } from '../../music/score/Score';
import { roundedWords } from '../../music/score/words';
import type { ScoreExtension } from './scoreExtensions';

/** A score as a file, and a warning if that is not exactly what plays. */
export async function writeScore(
  score: Score,
  extension: ScoreExtension,
): Promise<{ text: string; warning: string | undefined }> {
  if (extension === '.tab') {
    const { writeTab, roundedInTab } = await import('./tab/writeTab');
    return { text: writeTab(score), warning: roundedWords(roundedInTab(score)) };
  }
  const write =
    extension === '.svg'
      ? (await import('./svg/writeSvg')).writeSvg
      : (await import('./musicxml/writeMusicXml')).writeMusicXml;
  return { text: write(score), warning: roundedWords(score.playedBars.filter(({ isRounded }) => isRounded)) };
}
