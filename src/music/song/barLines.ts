// Where the bars begin: a pickup, and bar lines that an import got wrong.
import { patched, type Edit } from '../edit/change';
import { freeName, withPattern } from '../edit/patterns';
import { createPattern, createSection } from '../model/create';
import { freshIds } from '../model/ids';
import { LIMITS, METER_UNITS } from '../model/limits';
import type { Meter, Pattern, Project, Section, Ticks } from '../model/types';
import { UserError } from '../model/UserError';
import { barTicks, unitTicks } from '../time/meter';
import { originTick, type Span, type TickRange } from '../time/timeline';
import { barStart, songTicks, spanHolding, spansOf } from './bars';
import { insertAt } from './ranges';
import { writtenOut } from './writtenOut';

const PICKUP_NAME = 'Pickup';
const MOST_PASSES = 20_000;

/** A pickup is a whole bar of a short meter, which is how a MIDI file and a DAW hold one. */
function pickupPattern(lengthTicks: Ticks, meter: Meter): Pattern {
  const short = METER_UNITS.filter((unit) => unit >= meter.unit)
    .map((unit) => ({ beats: lengthTicks / unitTicks({ beats: 1, unit }), unit }))
    .find(({ beats }) => Number.isInteger(beats) && beats <= LIMITS.beats.max);
  return createPattern('', { name: PICKUP_NAME, meter: short ?? meter, lengthTicks });
}

/** Puts an empty pickup before bar 1. */
export function addPickup(lengthTicks: Ticks): Edit {
  return (project) => {
    const meter = spanHolding(project, 0)?.pattern.meter;
    if (!meter || project.pickup) return project;
    const [next, { id }] = withPattern(project, pickupPattern(lengthTicks, meter));
    return { ...insertAt(0, createSection(id))(next), pickup: true };
  };
}

/** A stretch that becomes one pass of a pattern like `model`, in the section that `span` plays. */
interface Piece extends TickRange {
  model: Pattern;
  span?: Span;
}

function passesAfter(project: Project, tick: Ticks): Piece[] {
  if (project.song.reduce((sum, { repeats }) => sum + repeats, 0) > MOST_PASSES)
    throw new UserError(`Bar lines can be moved in a song of up to ${MOST_PASSES} repeats in all.`);
  return spansOf(project).flatMap((span) => {
    const { pattern } = span;
    const pieces: Piece[] = [];
    for (let fromTick = Math.max(tick, span.startTick); fromTick < span.endTick;) {
      const passEnd = fromTick + pattern.lengthTicks - ((fromTick - originTick(span)) % pattern.lengthTicks);
      pieces.push({ fromTick, toTick: Math.min(passEnd, span.endTick), model: pattern, span });
      fromTick = passEnd;
    }
    return pieces;
  });
}

/** The song's passes, moved. Whole bars fill the gap before them, and a pickup what is left of it. */
function shiftedPieces(project: Project, shiftTicks: Ticks): Piece[] {
  const pieces = passesAfter(project, barStart(project, 1))
    .map((piece) => ({ ...piece, fromTick: piece.fromTick + shiftTicks, toTick: piece.toTick + shiftTicks }))
    .filter(({ toTick }) => toTick > 0);
  const [first, ...later] = pieces;
  if (!first) throw new UserError('The song is too short to move its bar lines.');
  const { meter } = first.model;
  const bar = barTicks(meter);
  const pickupTicks = Math.min(first.toTick, ((first.fromTick % bar) + bar) % bar);
  const opening: Piece[] = [
    { fromTick: 0, toTick: pickupTicks, model: pickupPattern(pickupTicks, meter) },
    { ...first, fromTick: pickupTicks, toTick: first.fromTick },
    { ...first, fromTick: Math.max(pickupTicks, first.fromTick) },
  ];
  return [...opening.filter(({ fromTick, toTick }) => fromTick < toTick), ...later];
}

/** Moves every bar line later, or earlier, past notes that stay where they are. What comes before bar 1 is a pickup. */
export function moveBarLines(shiftTicks: Ticks): Edit {
  return (project) => {
    const timeline = { spans: spansOf(project) };
    const pieces = shiftedPieces(project, shiftTicks).map((piece) => ({
      ...piece,
      model: writtenOut(project, timeline, piece, piece.model),
    }));
    const last = pieces.at(-1);
    if (last && last.toTick < songTicks(project)) {
      const range = {
        fromTick: last.toTick,
        toTick: last.toTick + Math.max(barTicks(last.model.meter), -shiftTicks),
      };
      const model = writtenOut(project, timeline, range, last.model);
      const crashes = project.crashes.some((tick) => tick >= last.toTick);
      if (model.lanes.length > 0 || model.controls || crashes) pieces.push({ ...last, ...range, model });
    }

    const replaced = new Set(project.song.flatMap(({ patternId, fillIn }) => [patternId, fillIn?.patternId]));
    const patterns = project.patterns.filter(({ id }) => !replaced.has(id) || id === project.fillPatternId);
    const [ids, names] = [
      new Set(['', ...patterns.map(({ id }) => id)]),
      new Set(patterns.map(({ name }) => name)),
    ];
    const [patternId, sectionId] = [freshIds('p', project), freshIds('s', project)];
    const idsByContents = new Map<string, string>();
    const idOf = ({ id, name, ...contents }: Pattern): string => {
      const key = JSON.stringify(contents);
      const known = idsByContents.get(key);
      if (known) return known;
      const pattern = { ...contents, id: ids.has(id) ? patternId() : id, name: freeName(name, names) };
      ids.add(pattern.id);
      names.add(pattern.name);
      idsByContents.set(key, pattern.id);
      patterns.push(pattern);
      return pattern.id;
    };

    const song: Section[] = [];
    for (const [index, { model, span }] of pieces.entries()) {
      const source = span === pieces[index - 1]?.span ? undefined : span?.section;
      const [id, open] = [idOf(model), song.at(-1)];
      if (open?.patternId === id && !source && open.repeats < LIMITS.repeats.max) open.repeats++;
      else
        song.push(patched(createSection(id), { id: source?.id ?? sectionId(), luck: span?.section?.luck }));
    }
    // Tempos and crashes stay with the notes, and parts with the bar lines.
    const endTick = pieces.at(-1)?.toTick ?? 0;
    const parts = project.parts.map((part) => ({ ...part, tick: Math.max(0, part.tick + shiftTicks) }));
    return patched(project, {
      patterns,
      song,
      tempos: project.tempos.filter(({ tick }) => tick < endTick),
      parts: parts.filter(({ tick }, index) => tick < endTick && tick !== parts[index + 1]?.tick),
      pickup: pieces[0]?.span ? undefined : true,
    });
  };
}
