import { MAX_BORROWED_LEANS, clamp, LIMITS } from '../model/limits';
import type { BorrowedFeel, Project } from '../model/types';
import { UserError } from '../model/UserError';
import { allNotes } from '../notes/allNotes';
import { asWritten } from '../notes/feel';
import { barTicks, PPQ } from '../time/meter';
import { barsFrom, timelineOf, type Scope } from '../time/timeline';
import { centredBy, mean } from './barFeel';
import { PARTS } from './styles';
import { partOf } from './partOf';

function grouped<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items)
    (groups.get(keyOf(item)) ?? groups.set(keyOf(item), []).get(keyOf(item)))?.push(item);
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

/** How some other music is played: for each drum and place in its usual bar, its mean nudge and accent. Swing is left out. */
export function borrowFeel(name: string, source: Project, scope: Scope): BorrowedFeel {
  const drums = source.drums.map((drum) => ({ ...drum, muted: false, solo: false }));
  const written = asWritten({ ...source, drums });
  const timeline = timelineOf(written, scope);
  // Only the main stroke of a flam or a ratchet says where its hit was played.
  const notes = allNotes(written, timeline).filter(({ hit, grace }) => !grace && !hit.ratchet);
  const accents = centredBy(
    notes.map(({ velocity }) => velocity),
    (index) => notes[index]?.drum,
  );
  const onBeats = notes.filter(({ gridTick }) => gridTick % PPQ === 0);
  const usualNudge = mean((onBeats.length > 0 ? onBeats : notes).map(({ hit }) => hit.nudgeTicks));
  const strokes = notes.map(({ drum, gridTick, hit }, index) => {
    const bar = barsFrom(timeline, gridTick).next().value;
    return {
      drum: PARTS[partOf(drum)] ?? 'ride',
      tick: gridTick - (bar?.startTick ?? 0),
      lateTicks: hit.nudgeTicks - usualNudge,
      louder: accents[index] ?? 0,
      barTicks: bar ? barTicks(bar.meter) : 4 * PPQ,
    };
  });
  const [usual = []] = grouped(strokes, (stroke) => stroke.barTicks);
  if (!usual[0]) throw new UserError('It has no hits, so there is no feel to take.');
  const leans = grouped(usual, ({ drum, tick }) => `${drum} ${tick}`)
    .slice(0, MAX_BORROWED_LEANS)
    .flatMap((alike) =>
      alike.slice(0, 1).map(({ drum, tick }) => ({
        drum,
        tick,
        lateTicks: clamp(Math.round(mean(alike.map(({ lateTicks }) => lateTicks))) + 0, LIMITS.nudgeTicks),
        louder: Math.round(mean(alike.map(({ louder }) => louder))) + 0,
      })),
    );
  leans.sort((a, b) => PARTS.indexOf(a.drum) - PARTS.indexOf(b.drum) || a.tick - b.tick);
  return { name, barTicks: usual[0].barTicks, leans };
}
