import type { Edit } from '../../music/edit/change';
import { createSection } from '../../music/model/create';
import { clamp, LIMITS } from '../../music/model/limits';
import type { Section, Ticks } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { spansOf, describeBars, songTicks } from '../../music/song/bars';
import { lineageOf } from '../../music/song/carry';
import { joinSections } from '../../music/song/joinSections';
import { patchPart, removePart } from '../../music/song/parts';
import {
  clipOf,
  deleteRange,
  duplicateRange,
  insertAt,
  moveRange,
  pasteAt,
  sectionsIn,
  type SongClip,
} from '../../music/song/ranges';
import { patchSection } from '../../music/song/resize';
import { sectionLucks } from '../../music/song/sections';
import { splitAround, splitAt } from '../../music/song/split';
import { sayDone } from '../../store/notices';
import { closeSignal, currentProject, edit } from '../../store/project';
import { setView, useView } from '../../store/view';
import { patternOnShow } from '../patterns';
import { playheadNow } from '../play/playhead';
import { requireSelection, selectBars, strideAt } from './selecting';

let copied: { clip: SongClip; closed: AbortSignal } | undefined;

/** Makes an edit that puts bars in at a tick, and selects them. */
export function insertAndSelect(tick: Ticks, insert: Edit): void {
  const known = new Set(currentProject().song.map(({ id }) => lineageOf(id).root));
  edit(insert);
  const added = spansOf(currentProject()).filter(
    ({ section }) => !known.has(lineageOf(section?.id ?? '').root),
  );
  selectBars({ fromTick: tick, toTick: added.at(-1)?.endTick ?? tick });
}

/** After the selection, or else at the end of the song. */
export function insertionTick(): Ticks {
  return useView.getState().selectedBars?.toTick ?? songTicks(currentProject());
}

/** The section is found when the edit is made, since a typed field may commit after the song has changed. */
export function changeSection(id: string, patch: Partial<Section>): void {
  edit((project) =>
    patchSection(
      project.song.findIndex((section) => section.id === id),
      patch,
    )(project),
  );
}

export function setRepeats(id: string, repeats: number): void {
  changeSection(id, { repeats: clamp(repeats, LIMITS.repeats), cutTicks: undefined });
}

export function repeatSelection(more: 1 | -1): void {
  const section = sectionsIn(currentProject(), requireSelection()).at(-1);
  if (section) setRepeats(section.id, section.repeats + more);
}

/** Chance hits and scatter fall differently in each section that the selection touches. */
export function reseedSelection(): void {
  const range = requireSelection();
  edit((project) => {
    const [chosen, nextLuck] = [new Set(sectionsIn(project, range)), sectionLucks(project.song)];
    return {
      ...project,
      song: project.song.map((section) => (chosen.has(section) ? { ...section, luck: nextLuck() } : section)),
    };
  });
}

/** Names the song from a tick on. With no name, the part that begins there joins the one before. */
export function nameFrom(tick: Ticks, name: string): void {
  edit(name ? patchPart(tick, { name }) : removePart(tick));
}

export function insertShownPattern(): void {
  const tick = insertionTick();
  insertAndSelect(tick, insertAt(tick, createSection(patternOnShow().id)));
}

export function duplicateSelection(tick = requireSelection().toTick): void {
  insertAndSelect(tick, duplicateRange(requireSelection(), tick));
}

/** What follows is selected, so that the keyboard keeps its place. */
export function deleteSelection(): void {
  const range = requireSelection();
  const words = describeBars(currentProject(), range);
  edit(deleteRange(range));
  selectBars(strideAt(range.fromTick, 'section'));
  sayDone(
    currentProject().backing ? `Cleared ${words}. The backing track keeps its bars.` : `Deleted ${words}.`,
  );
}

export function moveSelectionTo(tick: Ticks): void {
  const { fromTick, toTick } = requireSelection();
  if (tick >= fromTick && tick <= toTick) return;
  edit(moveRange({ fromTick, toTick }, tick));
  const shiftTicks = tick - (tick < fromTick ? fromTick : toTick);
  selectBars({ fromTick: fromTick + shiftTicks, toTick: toTick + shiftTicks });
}

/** Moves the selection past its neighbour. */
export function moveSelection(direction: 1 | -1): void {
  const { fromTick, toTick } = requireSelection();
  if (direction < 0 ? fromTick === 0 : toTick === songTicks(currentProject()))
    throw new UserError(`That is already the ${direction < 0 ? 'start' : 'end'} of the song.`);
  moveSelectionTo(
    direction < 0 ? strideAt(fromTick - 1, 'section').fromTick : strideAt(toTick, 'section').toTick,
  );
}

export function copyBars(): void {
  const range = requireSelection();
  copied = { clip: clipOf(currentProject(), range), closed: closeSignal() };
  sayDone(`Copied ${describeBars(currentProject(), range)}.`);
}

export function cutBars(): void {
  copyBars();
  deleteSelection();
}

export function hasCopiedBars(): boolean {
  return copied !== undefined;
}

export function pasteBars(): void {
  if (!copied) throw new UserError('Copy some bars of a song first.');
  const tick = insertionTick();
  const from = copied.closed.aborted ? 'another project' : 'this project';
  insertAndSelect(tick, pasteAt(tick, copied.clip, from));
}

/** The bar that is sounding, or where Play would start. */
function placeNow(): Ticks {
  return strideAt(playheadNow()?.songTick ?? useView.getState().placeTick, 'bar').fromTick;
}

/** Splits at the ends of the selection, or at the song's place when that lies inside whole selected sections. */
export function splitSelection(): void {
  const project = currentProject();
  const { selectedBars } = useView.getState();
  const tick = placeNow();
  const around = selectedBars ? splitAround(selectedBars)(project) : project;
  const reachesPlace = !selectedBars || (tick > selectedBars.fromTick && tick < selectedBars.toTick);
  const next = around === project && reachesPlace ? splitAt(tick)(project) : around;
  if (next === project) throw new UserError('To split a section, first drag over some of its bars.');
  edit(() => next);
}

/** One selected section is joined to the next. */
export function joinSelection(): void {
  const before = currentProject();
  const selected = requireSelection();
  const { fromTick } = strideAt(selected.fromTick, 'section');
  const lastTick = strideAt(selected.toTick - 1, 'section').toTick;
  const { toTick } = strideAt(sectionsIn(before, selected).length > 1 ? lastTick - 1 : lastTick, 'section');
  edit(joinSections({ fromTick, toTick }));
  selectBars({ fromTick, toTick });
  if (currentProject().patterns !== before.patterns)
    sayDone(
      `Joined into a new pattern, “${patternOnShow().name}”. Any fills, chance and conditions are written out as they played.`,
    );
}

export function exportSelection(): void {
  setView({ exportBars: requireSelection(), dialog: 'export' });
}
