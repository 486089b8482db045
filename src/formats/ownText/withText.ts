import { patched } from '../../music/edit/change';
import { keepingPads } from '../../music/maps/pads';
import { freshIds, type IdPrefix } from '../../music/model/create';
import type { Drum, Pattern, Project, Section } from '../../music/model/types';
import { groupBy } from '../groupBy';
import { cleanText } from '../scanning/cleanText';
import { parseNotation } from './parse';

/** Pairs each new item with an old one: by the first test that finds one, in order, and never the same one twice. */
function pairUp<Item>(
  fresh: Item[],
  old: Item[],
  keys: ((item: Item, index: number) => unknown)[],
): Map<Item, Item> {
  const pairs = new Map<Item, Item>();
  const used = new Set<Item>();
  for (const keyOf of keys) {
    const free = [...old.entries()].filter(([, item]) => !used.has(item)).reverse();
    const waiting = groupBy(free, ([index, item]) => keyOf(item, index));
    for (const [index, item] of fresh.entries()) {
      const match = pairs.has(item) ? undefined : waiting.get(keyOf(item, index))?.pop()?.[1];
      if (match === undefined) continue;
      pairs.set(item, match);
      used.add(match);
    }
  }
  return pairs;
}

/** For each parsed id, the id to keep. A new item never takes the id of one that has gone. */
function keptIds<Item extends { id: string }>(
  prefix: IdPrefix,
  fresh: Item[],
  old: Item[],
  pairs: Map<Item, Item>,
): (id: string) => string {
  const nextId = freshIds(prefix, old);
  const ids = new Map(fresh.map((item) => [item.id, pairs.get(item)?.id ?? nextId()]));
  return (id) => ids.get(id) ?? id;
}

/** Typing a few rows into an open project neither renames it nor resets its tempo. */
export function mayGoUnstated({ name, bpm }: Project): Partial<Project> {
  return { name, bpm };
}

/** What the text says of a drum, over the mix, samples and the rest that `old` has. */
function restated(old: Drum, drum: Drum): Drum {
  const { name, note, channel, gateTicks, soundKey, articulation, devices, muted, solo } = drum;
  return patched(old, { name, note, channel, gateTicks, soundKey, articulation, devices, muted, solo });
}

/** A section is the same one if it plays the same pattern with the same luck, or failing that stands in its place. */
function keptSections(song: Section[], old: Section[]): Section[] {
  const pairs = pairUp(song, old, [
    ({ patternId, luck, name, repeats }) => JSON.stringify([patternId, luck, name, repeats]),
    ({ patternId }) => patternId,
    (_, index) => index,
  ]);
  const sectionId = keptIds('s', song, old, pairs);
  return song.map((section) => ({ ...section, id: sectionId(section.id) }));
}

/**
 * The project that `text` describes, keeping from `project` what text does not say: the mixer, samples and ids.
 * `earlierDrums`, newest first, are drums that it had before. One whose row comes back gets all that back too.
 */
export function withText(project: Project, text: string, earlierDrums: Drum[] = []): Project {
  const parsed = parseNotation(cleanText(text), mayGoUnstated(project)).project;
  const known = new Map<string, Drum>();
  for (const drum of [...project.drums, ...earlierDrums]) if (!known.has(drum.id)) known.set(drum.id, drum);
  const oldDrums = [...known.values()];
  const drumPairs = pairUp(parsed.drums, oldDrums, [({ name }) => name, ({ note }) => note]);
  const drumId = keptIds('d', parsed.drums, oldDrums, drumPairs);
  const patternPairs = pairUp(parsed.patterns, project.patterns, [({ name }) => name, (_, index) => index]);
  const patternId = keptIds('p', parsed.patterns, project.patterns, patternPairs);

  const drums = parsed.drums.map((drum) => ({
    ...restated(drumPairs.get(drum) ?? drum, drum),
    id: drumId(drum.id),
  }));
  const patterns = parsed.patterns.map((pattern): Pattern =>
    patched(pattern, {
      id: patternId(pattern.id),
      lanes: pattern.lanes.map((lane) => ({ ...lane, drumId: drumId(lane.drumId) })),
      controls: pattern.controls?.map((lane) =>
        patched(lane, { drumId: lane.drumId && drumId(lane.drumId) }),
      ),
    }),
  );
  const song = parsed.song.map((section) =>
    patched(section, {
      patternId: patternId(section.patternId),
      fillIn: section.fillIn && { ...section.fillIn, patternId: patternId(section.fillIn.patternId) },
    }),
  );
  return patched(parsed, {
    master: project.master,
    ownKit: project.ownKit,
    drums: project.drums.length > 0 ? keepingPads(project.drums, drums) : drums,
    patterns,
    song: keptSections(song, project.song),
    fillPatternId: parsed.fillPatternId && patternId(parsed.fillPatternId),
    text,
  });
}
