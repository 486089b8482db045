// Makes the most of a damaged project. It follows the schema, so a new field is mended without being named here.
import * as v from 'valibot';
import {
  createDrum,
  createHit,
  createLane,
  createPattern,
  createProject,
  createSection,
} from '../../music/model/create';
import { freshIds } from '../../music/model/ids';
import { clamp, MAX_NAME_LENGTH, type Range } from '../../music/model/limits';
import type { IdPrefix, Lane, Pattern, Project } from '../../music/model/types';
import { counted } from '../words';
import { checkProject, parseJson, readDocument, type ProjectWithSounds } from './projectFile';
import { projectSchema } from './projectSchema';

const SHOWN_REPAIRS = 4;
/** The side stick: plain to hear, and unlikely to be taken for the drum that was lost. */
const STAND_IN_NOTE = 37;
const BEYOND_REPAIR = Symbol();

/** The parts of a valibot schema that say what it holds. */
interface Shape extends v.GenericSchema {
  wrapped?: Shape;
  entries?: Record<string, Shape>;
  item?: Shape;
  range?: Range;
  pipe?: { type: string; requirement?: unknown }[];
}

interface Place {
  /** Such as "a hit’s velocity". */
  words: string;
  /** Such as "a hit". Empty for the project's own fields. */
  owner: string;
  /** The name of the pattern or drum that holds it. */
  within?: string;
  /** What a required value becomes when nothing can be made of it. */
  usual: unknown;
  repairs: string[];
}

const isRecord = (data: unknown): data is Record<string, unknown> =>
  typeof data === 'object' && data !== null && !Array.isArray(data);

/** By the name of a list: what its items are called, and their usual values. An item that lacks any other is left out. */
function itemsOf(list: string): [words: string, usual?: object] {
  const items: Record<string, [string, object?]> = {
    drums: ['a drum', createDrum('', STAND_IN_NOTE)],
    patterns: ['a pattern', createPattern('')],
    lanes: ['a lane', createLane('')],
    hits: ['a hit', { ...createHit(0), step: undefined }],
    alternates: ['an alternate', { firstPass: 1, every: 1, priority: 0, hits: [] }],
    song: ['a section', createSection('')],
    tempos: ['a tempo mark'],
    parts: ['a part', { name: '' }],
    crashes: ['a crash'],
  };
  return items[list] ?? [`one of the ${wordsOf(list)}`];
}

function wordsOf(field: string): string {
  return field === 'bpm' ? 'tempo' : field.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

function say({ words, within, repairs }: Place, what: string): void {
  repairs.push(`${words}${within ? ` in “${within}”` : ''} ${what}`);
}

function mendFields(entries: Record<string, Shape>, data: Record<string, unknown>, place: Place): unknown {
  const mended: Record<string, unknown> = {};
  for (const [field, shape] of Object.entries(entries)) {
    const usual = isRecord(place.usual) ? place.usual[field] : undefined;
    const owner = place.owner ? `${place.owner}’s` : 'the';
    const words =
      place.words === place.owner ? `${owner} ${wordsOf(field)}` : `${place.words} ${wordsOf(field)}`;
    const inner = { ...place, words, usual };
    let value = mend(shape, data[field], inner, field);
    if (value === BEYOND_REPAIR) {
      if (!shape.wrapped && usual === undefined) return BEYOND_REPAIR;
      value = shape.wrapped ? undefined : usual;
      const became =
        value === undefined ? 'is left out' : typeof value === 'number' ? `is now ${value}` : 'is reset';
      say(inner, `${data[field] === undefined ? 'was missing' : 'could not be read'}, and ${became}`);
    }
    if (value !== undefined) mended[field] = value;
  }
  return mended;
}

function mendItems(shape: Shape, items: unknown[], place: Place, list: string): unknown[] {
  const [words, usual] = itemsOf(list);
  return items.flatMap((item) => {
    const name = isRecord(item) && typeof item.name === 'string' ? item.name.slice(0, 40) : undefined;
    const inner = { ...place, words, owner: words, usual, within: name ?? place.within };
    const mended = mend(shape, item, inner, list);
    if (mended !== BEYOND_REPAIR) return [mended];
    say(inner, 'could not be read, and is left out');
    return [];
  });
}

function mend(shape: Shape, data: unknown, place: Place, field: string): unknown {
  if (v.safeParse(shape, data, { abortEarly: true }).success) return data;
  if (shape.wrapped) return mend(shape.wrapped, data, place, field);
  const repairsBefore = place.repairs.length;
  const most = shape.pipe?.find(({ type }) => type === 'max_length')?.requirement;
  let mended: unknown = BEYOND_REPAIR;
  if (shape.entries && isRecord(data)) mended = mendFields(shape.entries, data, place);
  else if (shape.item && Array.isArray(data)) {
    // A list that is over its limit is whole, not damaged. It stays as it is, and the project is refused.
    if (typeof most === 'number' && data.length > most) throw new RangeError();
    mended = mendItems(shape.item, data, place, field);
    if (field === 'lanes') mended = withOneLaneEach(mended as Lane[], place);
    if (field === 'patterns' && data.length === 0) {
      mended = [createPattern('')];
      place.repairs.push('it had no pattern, and now has an empty one');
    }
  } else if (shape.range && typeof data === 'number' && Number.isFinite(data)) {
    mended = clamp(shape.range.fractional ? data : Math.round(data), shape.range);
    say(place, `was ${data}, and is now ${String(mended)}`);
  } else if (typeof data === 'string' && data.length > MAX_NAME_LENGTH) {
    mended = data.slice(0, MAX_NAME_LENGTH);
    say(place, 'was too long, and is cut short');
  }
  if (mended !== BEYOND_REPAIR && v.is(shape, mended)) return mended;
  // The caller reports the loss of the whole, which covers any repair inside it.
  place.repairs.length = repairsBefore;
  return BEYOND_REPAIR;
}

/** A drum's second lane goes to no drum, and so gets a stand-in along with the other lanes that have none. */
function withOneLaneEach(lanes: Lane[], place: Place): Lane[] {
  const seen = new Set<string>();
  return lanes.map((lane, index) => {
    if (!seen.has(lane.drumId)) return (seen.add(lane.drumId), lane);
    say({ ...place, words: 'a drum' }, 'had two lanes');
    return { ...lane, drumId: `lost ${index}` };
  });
}

function withDistinctIds<Item extends { id: string }>(items: Item[], nextId: () => string): Item[] {
  const seen = new Set(['']);
  return items.map((item) => (seen.has(item.id) ? { ...item, id: nextId() } : (seen.add(item.id), item)));
}

/** What is named but missing gets a stand-in, so that no hit is lost and no bar of the song moves by more than its own length. */
function mendReferences(project: Project, repairs: string[]): Project {
  const distinct = <Item extends { id: string }>(prefix: IdPrefix, items: Item[], noun: string): Item[] => {
    const mended = withDistinctIds(items, freshIds(prefix, project));
    if (items.some((item, index) => item.id !== '' && item !== mended[index]))
      repairs.push(`two ${noun} had one id`);
    return mended;
  };
  const drums = distinct('d', project.drums, 'drums');
  const patterns = distinct('p', project.patterns, 'patterns');
  const sections = distinct('s', project.song, 'sections');

  const drumIds = new Set(drums.map(({ id }) => id));
  for (const { lanes, controls = [] } of patterns)
    for (const { drumId } of [...lanes, ...controls]) {
      if (drumId === undefined || drumIds.has(drumId)) continue;
      drumIds.add(drumId);
      drums.push(createDrum(drumId, STAND_IN_NOTE, { name: 'Missing drum' }));
      repairs.push('a lane’s drum was missing, and its hits are now on “Missing drum”');
    }

  const patternIds = new Set(patterns.map(({ id }) => id));
  const standIns = new Map<string, Pattern>();
  const song = sections.map(({ fillIn, ...section }) => {
    if (!patternIds.has(section.patternId) && !standIns.has(section.patternId)) {
      standIns.set(section.patternId, createPattern(section.patternId, { name: 'Missing pattern' }));
      repairs.push('a pattern of the song was missing, and the empty “Missing pattern” plays in its place');
    }
    if (!fillIn) return section;
    if (patternIds.has(fillIn.patternId)) return { ...section, fillIn };
    repairs.push('a fill’s pattern was missing, and the fill is left out');
    return section;
  });

  const { fillPatternId, ...rest } = project;
  const keepsFill = fillPatternId !== undefined && patternIds.has(fillPatternId);
  if (fillPatternId !== undefined && !keepsFill)
    repairs.push('the Fill button’s pattern was missing, and none is chosen now');
  return {
    ...rest,
    ...(keepsFill && { fillPatternId }),
    drums,
    patterns: [...patterns, ...standIns.values()],
    song,
  };
}

export interface Mended {
  project: Project;
  /** A sentence on what was changed. Absent when the project was sound. */
  repairs?: string;
}

function described(repairs: string[]): string {
  const distinct = [...new Set(repairs)];
  const more = distinct.length - SHOWN_REPAIRS;
  return `${distinct.slice(0, SHOWN_REPAIRS).join('; ')}${more > 0 ? `; and ${counted(more, 'other repair')}` : ''}.`;
}

/** A project of today's format. One with no list of patterns, or past a limit, is refused as `checkProject` refuses it. */
export function mendProject(data: unknown): Mended {
  try {
    return { project: checkProject(data) };
  } catch (refusal) {
    if (!isRecord(data)) throw refusal;
    const repairs: string[] = [];
    const place = { words: '', owner: '', usual: { ...createProject(), patterns: undefined }, repairs };
    try {
      const fields = mendFields((projectSchema as Shape).entries ?? {}, data, place);
      if (fields === BEYOND_REPAIR) throw refusal;
      const project = checkProject(mendReferences(fields as Project, repairs));
      return { project, repairs: described(repairs) };
    } catch {
      throw refusal;
    }
  }
}

/** `readDocument` for one that may be damaged. `warnings` says what was mended. */
export function readMended(document: unknown): ProjectWithSounds & { warnings: string[] } {
  const warnings: string[] = [];
  const read = readDocument(document, (data) => {
    const { project, repairs } = mendProject(data);
    if (repairs) warnings.push(`“${project.name}” was damaged, and has been mended: ${repairs}`);
    return project;
  });
  return { ...read, warnings };
}

export function readMendedFile(text: string): ReturnType<typeof readMended> {
  return readMended(parseJson(text, 'project file'));
}
