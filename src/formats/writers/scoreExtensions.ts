export const SCORE_EXTENSIONS = ['.musicxml', '.svg', '.tab'] as const;
export type ScoreExtension = (typeof SCORE_EXTENSIONS)[number];

export function isScoreExtension(extension: string): extension is ScoreExtension {
  return SCORE_EXTENSIONS.some((known) => known === extension);
}
