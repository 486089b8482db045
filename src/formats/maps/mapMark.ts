import type { DrumMap } from '../../music/maps/DrumMap';

const LEAD = 'Stickwork map: ';

/** A text event by which a file that we wrote tells us its map again. */
export function mapMark({ id }: DrumMap): string {
  return `${LEAD}${id}`;
}

export function markedMapId(text: string): string | undefined {
  return text.startsWith(LEAD) ? text.slice(LEAD.length) : undefined;
}
