import type { ScoreExtension } from '../../formats/writers/scoreWriters';
import type { Choice } from '../controls/SelectField';

export const SCORE_FILES: Choice<ScoreExtension>[] = [
  ['.musicxml', 'MusicXML'],
  ['.svg', 'SVG'],
  ['.tab', 'Drum tab'],
];
