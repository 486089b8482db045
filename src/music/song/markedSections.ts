// A song written section by section, each with its own marks. The text does that, and project formats 1 and 2 did.
import type { Part, Pattern, Section, SongAxis, TempoMark, Ticks } from '../model/types';
import { playedRange } from '../time/timeline';
import { PartNamer } from './parts';
import { withoutHiddenMarks } from './tempo';

/** Its ticks count from the section's start. Marks past its end are dropped, since they would never be heard. */
export interface MarkedSection extends Section, Partial<SongAxis> {
  /** It starts no part, although its pattern's name would imply one. */
  unnamed?: boolean;
}

export function layOutSong(
  patterns: Pick<Pattern, 'id' | 'name' | 'lengthTicks'>[],
  marked: MarkedSection[],
): SongAxis & { song: Section[] } {
  const byId = new Map(patterns.map((pattern) => [pattern.id, pattern]));
  const namer = new PartNamer();
  const allTempos: TempoMark[] = [];
  const allParts = new Map<Ticks, Part>();
  const allCrashes = new Set<Ticks>();
  let startTick = 0;
  const song = marked.map(({ tempos = [], parts = [], crashes = [], unnamed, ...section }) => {
    const pattern = byId.get(section.patternId);
    if (!pattern) return section;
    const { fromTick, toTick } = playedRange(section, pattern);
    const inSong = <Mark extends { tick: Ticks }>(marks: Mark[]): Mark[] =>
      marks
        .filter(({ tick }) => tick < toTick - fromTick)
        .map((mark) => ({ ...mark, tick: startTick + mark.tick }))
        .sort((a, b) => a.tick - b.tick);
    const implied = unnamed ? '' : namer.impliedBy(pattern);
    for (const part of inSong(implied ? [{ tick: 0, name: implied }, ...parts] : parts))
      allParts.set(part.tick, part);
    for (const mark of inSong(tempos)) allTempos.push(mark);
    for (const { tick } of inSong(crashes.map((tick) => ({ tick })))) allCrashes.add(tick);
    namer.pass(pattern, allParts.get(startTick)?.name ?? '');
    startTick += toTick - fromTick;
    return section;
  });
  return {
    song,
    tempos: withoutHiddenMarks(allTempos),
    parts: [...allParts.values()],
    crashes: [...allCrashes],
  };
}
