import { patched } from '../../music/edit/change';
import { keepingPads } from '../../music/maps/pads';
import { createDrum } from '../../music/model/create';
import { freshIds } from '../../music/model/ids';
import { MAX_DRUMS } from '../../music/model/limits';
import { sampleLayersOf } from '../../music/model/sounds';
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
  nextId: () => string,
  fresh: Item[],
  pairs: Map<Item, Item>,
): (id: string) => string {
  const ids = new Map(fresh.map((item) => [item.id, pairs.get(item)?.id ?? nextId()]));
  return (id) => ids.get(id) ?? id;
}

/** Typing a few rows into an open project neither renames it nor resets its tempo. */
export function mayGoUnstated({ name, bpm }: Project): Partial<Project> {
  return { name, bpm };
}

/** For each field, whether the text says it. The compiler refuses a table that leaves one out. */
type Coverage<Value> = Record<keyof Value, 'said' | 'kept'>;

const DRUM_FIELDS: Coverage<Drum> = {
  name: 'said',
  note: 'said',
  channel: 'said',
  gateTicks: 'said',
  soundKey: 'said',
  kit: 'said',
  pitched: 'said',
  ownKit: 'kept',
  articulation: 'said',
  devices: 'said',
  muted: 'said',
  solo: 'said',
  id: 'kept',
  output: 'kept',
  pad: 'kept',
  chokeGroup: 'kept',
  mix: 'kept',
  sample: 'kept',
  sampleLayers: 'kept',
};

const PROJECT_FIELDS: Coverage<Project> = {
  name: 'said',
  bpm: 'said',
  swing: 'said',
  humanise: 'said',
  feel: 'said',
  seed: 'said',
  kit: 'said',
  drums: 'said',
  patterns: 'said',
  song: 'said',
  tempos: 'said',
  parts: 'said',
  crashes: 'said',
  pickup: 'said',
  fillPatternId: 'said',
  drummer: 'said',
  text: 'said',
  textDraft: 'said',
  removedDrums: 'kept',
  master: 'kept',
  ownKit: 'kept',
  backing: 'kept',
  barPins: 'kept',
  retiredIds: 'kept',
};

/** What the text says, over the rest that `old` has. */
function restated<Value extends object>(old: Value, parsed: Value, fields: Coverage<Value>): Value {
  const said = (Object.keys(fields) as (keyof Value)[]).filter((field) => fields[field] === 'said');
  return patched(old, Object.fromEntries(said.map((field) => [field, parsed[field]])) as Partial<Value>);
}

/** A section is the same one if it plays the same pattern with the same luck, or failing that stands in its place. */
function keptSections(song: Section[], project: Project): Section[] {
  const pairs = pairUp(song, project.song, [
    ({ patternId, luck, repeats }) => JSON.stringify([patternId, luck, repeats]),
    ({ patternId }) => patternId,
    (_, index) => index,
  ]);
  const sectionId = keptIds(freshIds('s', project), song, pairs);
  return song.map((section) => ({ ...section, id: sectionId(section.id) }));
}

/** The drums that have something which text does not say. If there are too many, those with samples stay. */
function worthKeeping(drums: Drum[]): Drum[] | undefined {
  const kept = (Object.keys(DRUM_FIELDS) as (keyof Drum)[]).filter((field) => DRUM_FIELDS[field] === 'kept');
  const unsaid = (drum: Drum): string => JSON.stringify(kept.map((field) => drum[field]));
  const hasSamples = (drum: Drum): number => Number(sampleLayersOf(drum) !== undefined);
  const worth = drums
    .filter((drum) => unsaid(drum) !== unsaid(createDrum(drum.id, drum.note)))
    .sort((a, b) => hasSamples(b) - hasSamples(a));
  return worth.length > 0 ? worth.slice(0, MAX_DRUMS) : undefined;
}

/**
 * The project that `text` describes, keeping from `project` what text does not say: the mixer, samples and ids.
 * A drum whose row has gone keeps them too, should the row come back.
 */
export function withText(project: Project, text: string): Project {
  const { project: parsed, topics } = parseNotation(cleanText(text), mayGoUnstated(project));
  // A kit that has just been typed takes the place of one of the user's own.
  const wasStated = project.kit !== 'acoustic' || /^\s*kit\b/im.test(project.text ?? '');
  const choosesKit = [...topics.values()].includes('kit') && (parsed.kit !== project.kit || !wasStated);
  const known = new Map<string, Drum>();
  for (const drum of [...project.drums, ...(project.removedDrums ?? [])])
    if (!known.has(drum.id)) known.set(drum.id, drum);
  const oldDrums = [...known.values()];
  const drumPairs = pairUp(parsed.drums, oldDrums, [({ name }) => name, ({ note }) => note]);
  const drumId = keptIds(freshIds('d', { ...project, drums: oldDrums }), parsed.drums, drumPairs);
  const patternPairs = pairUp(parsed.patterns, project.patterns, [({ name }) => name, (_, index) => index]);
  const patternId = keptIds(freshIds('p', project), parsed.patterns, patternPairs);

  const drums = parsed.drums.map((drum) =>
    patched(restated(drumPairs.get(drum) ?? drum, drum, DRUM_FIELDS), {
      id: drumId(drum.id),
      ...(drum.kit && { ownKit: undefined }),
    }),
  );
  const patterns = parsed.patterns.map((pattern): Pattern =>
    patched(pattern, {
      id: patternId(pattern.id),
      fillPatternId: pattern.fillPatternId && patternId(pattern.fillPatternId),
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
  const beatId = parsed.drummer?.beatPatternId;
  return patched(restated(project, parsed, PROJECT_FIELDS), {
    drums: project.drums.length > 0 ? keepingPads(project.drums, drums) : drums,
    patterns,
    song: keptSections(song, project),
    fillPatternId: parsed.fillPatternId && patternId(parsed.fillPatternId),
    drummer: parsed.drummer && patched(parsed.drummer, { beatPatternId: beatId && patternId(beatId) }),
    ...(choosesKit && { ownKit: undefined }),
    removedDrums: worthKeeping(oldDrums.filter(({ id }) => !drums.some((drum) => drum.id === id))),
    text,
  });
}
