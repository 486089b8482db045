import type { Pattern, Section } from '../model/types';

/** Names that a pattern gets without anyone choosing them, such as "Pattern 2", "Bar 34", "B" or "A2". */
const GIVEN_NAME = /^(Pattern \d+|Bars? \d.*|Pickup|Rest|[A-Z]{1,2}\d*['′]*)( \d+)?$/;

export function isNamedAsFill({ name }: Pick<Pattern, 'name'>): boolean {
  return /\bfill\b/i.test(name);
}

/**
 * Gives the marker of one section after another, or '' for none. A section with no name is shown under its pattern's,
 * so that is its marker, unless it says nothing new.
 * @example The patterns Verse, Verse, Verse 2, Fill and Chorus give "Verse", "", "", "" and "Chorus".
 */
export function markerNamer(): (section: Section, pattern: Pattern) => string {
  let [lastMarker, lastStem] = ['', ''];
  return (section, pattern) => {
    const { name } = pattern;
    const stem = name.replace(/( copy)?( \d+)?$/, '');
    const goesOn = stem === lastStem || stem === lastMarker || name === lastMarker;
    const marker = section.name || (goesOn || GIVEN_NAME.test(name) || isNamedAsFill(pattern) ? '' : name);
    [lastMarker, lastStem] = [marker || lastMarker, stem];
    return marker;
  };
}
