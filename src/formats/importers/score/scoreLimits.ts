import { MAX_NOTES } from '../../../music/model/limits';
import { MAX_PLAYED_BARS } from '../../form/playOrder';
import type { ElementLimit } from '../../xml/checkXml';

/** The limits of a score, by the names that its format has for a bar and a note. They are checked before it is parsed. */
export function scoreLimits(bar: string, note: string): ElementLimit[] {
  return [
    { name: bar, within: 'parent', most: MAX_PLAYED_BARS, noun: 'written bar' },
    { name: note, within: 'document', most: MAX_NOTES, noun: 'written note' },
  ];
}
