import type { Edit } from '../../music/edit/change';
import { createSection } from '../../music/model/create';
import type { Ticks } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { barAt, spanHolding, spansOf } from '../../music/song/bars';
import { changesOf, isSilent, setCrashAt, setFillBefore, suitedFillTicks } from '../../music/song/fills';
import { isNamedAsFill } from '../../music/song/parts';
import { insertAt } from '../../music/song/ranges';
import { barTicks } from '../../music/time/meter';
import { spansWithin } from '../../music/time/timeline';
import { sayDone } from '../../store/notices';
import { currentProject, edit } from '../../store/project';
import { insertAndSelect } from './arranging';
import type { Material } from './dragged';
import { requireSelection } from './selecting';

/** How many of the library's best fills take turns through a song. */
const VARIETY = 3;

/** The library is large, and comes only when a fill must be chosen from it. */
async function loadSuitedFills(): Promise<(typeof import('./suitedFills'))['suitedFills']> {
  const loaded = await import('./suitedFills').catch(() => undefined);
  if (!loaded)
    throw new UserError('The library of fills could not be loaded. Check the connection, then reload.');
  return loaded.suitedFills;
}

function fillBefore(tick: Ticks, material: Material): Edit {
  return (project) => {
    const span = spanHolding(project, tick - 1);
    if (!span) return project;
    const [next, fill] = material.adopt(project, span.pattern.meter);
    const lengthTicks = suitedFillTicks({ ...span, endTick: tick }, fill);
    return setFillBefore(tick, { patternId: fill.id, lengthTicks })(next);
  };
}

/** Plays a fill in place of the last beats or bars before a tick. */
export function endWithFill(tick: Ticks, material: Material): void {
  edit(fillBefore(tick, material));
  sayDone(`“${material.name}” now ends bar ${barAt(currentProject(), tick - 1)}.`);
}

export function insertMaterial(tick: Ticks, material: Material): void {
  insertAndSelect(tick, (project) => {
    const [next, { id }] = material.adopt(project);
    return insertAt(tick, createSection(id))(next);
  });
}

/** Ends the selection with the fill that suits it best, or with the next best if it has one. */
export async function endWithSuitedFill(): Promise<void> {
  const suitedFills = await loadSuitedFills();
  const { toTick } = requireSelection();
  const span = spanHolding(currentProject(), toTick - 1);
  if (!span) return;
  const { own, library } = suitedFills(currentProject(), span.pattern, span.bpm);
  const fills = [...own, ...library];
  const current = span.endTick === toTick ? span.section?.fillIn?.pattern.name : undefined;
  const fill = fills[(fills.findIndex(({ name }) => name === current) + 1) % fills.length];
  if (fill) endWithFill(toTick, fill);
}

export function removeFill(): void {
  const project = currentProject();
  const span = spanHolding(project, requireSelection().toTick - 1);
  if (!span?.section?.fillIn) throw new UserError('That section has no fill.');
  edit(setFillBefore(span.endTick, undefined));
}

export function toggleCrash(): void {
  const { fromTick } = requireSelection();
  edit(setCrashAt(fromTick, !currentProject().crashes.includes(fromTick)));
}

/** A fill before each change of the song, unless it has one, and a crash after. One step to undo. */
export async function fillEveryChange(): Promise<void> {
  const suitedFills = await loadSuitedFills();
  const project = currentProject();
  const changes = changesOf(project);
  if (changes.length === 0)
    throw new UserError('The song never changes its pattern or its name, so there is nowhere to put a fill.');
  const turns = new Map<string, Material[]>();
  let [next, count] = [project, 0];
  for (const [index, endTick] of changes.entries()) {
    const [before] = spansWithin(spansOf(project), {
      fromTick: changes[index - 1] ?? 0,
      toTick: endTick,
    }).slice(-1);
    if (!before) continue;
    const { pattern, section, bpm } = before;
    const endsSection = spanHolding(project, endTick)?.startTick === endTick;
    const hasFill = (endsSection && (section?.fillIn || section?.fill)) || isNamedAsFill(pattern);
    const isPickup = endTick < barTicks(spanHolding(project, endTick)?.pattern.meter ?? pattern.meter);
    if (!hasFill && !isSilent(pattern) && !isPickup) {
      if (!turns.has(pattern.id)) {
        const { own, library } = suitedFills(project, pattern, bpm);
        turns.set(pattern.id, own.length > 0 ? own : library.slice(0, VARIETY));
      }
      const fills = turns.get(pattern.id) ?? [];
      const fill = fills[count++ % fills.length];
      if (fill) next = fillBefore(endTick, fill)(next);
    }
    next = setCrashAt(endTick, true)(next);
  }
  edit(() => next);
  const counted = (number: number, one: string, many: string): string =>
    `${number} ${number === 1 ? one : many}`;
  sayDone(
    `Added ${counted(count, 'fill', 'fills')}, and a crash at ${counted(changes.length, 'change', 'changes')}.`,
  );
}
