import type { Pattern } from '../../music/model/types';
import type { Choice } from '../controls/SelectField';

const NEIGHBOURS = 250;

/** For a menu. A long import has too many for one, so it offers those around the current one. */
export function patternChoices(patterns: Pattern[], currentId: string | undefined): Choice<string>[] {
  const index = patterns.findIndex(({ id }) => id === currentId);
  return patterns
    .slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS)
    .map(({ id, name }) => [id, name]);
}
