import type { Edit } from '../../music/edit/change';
import { createSection } from '../../music/model/create';
import { clamp, LIMITS } from '../../music/model/limits';
import type { Project, Section, Ticks } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { describeBars, songTicks } from '../../music/song/bars';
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
import { playsPattern, withOwnPattern } from '../../music/song/sharing';
import { splitAround, splitAt } from '../../music/song/split';
import type { TickRange } from '../../music/time/timeline';
import { sayDone } from '../../store/notices';
import { closeSignal, currentProject, edit } from '../../store/project';
import { setView, showPattern, useView } from '../../store/view';
import { patternOnShow } from '../patterns';
import { playheadNow } from '../play/playhead';
import { requireSelection, selectBars, strideAt } from './selecting';

let copied: { clip: SongClip; closed: AbortSignal } | undefined;

/** Makes an edit that puts bars in at a tick, and selects them. */
export function insertAndSelect(tick: Ticks, insert: Edit): void {
  const ticksBefore = songTicks(currentProject());
  edit(insert);
  selectBars({ fromTick: tick, toTick: tick + songTicks(currentProject()) - ticksBefore });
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

export function giveNewLuck(id: string): void {
  changeSection(id, { luck: sectionLucks(currentProject().song)() });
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
  sayDone(`Deleted ${words}.`);
}

export function moveSelectionTo(tick: Ticks): void {
  const { fromTick, toTick } = requireSelection();
  if (tick >= fromTick && tick <= toTick) return;
  edit(moveRange({ fromTick, toTick }, tick));
  const shiftTicks = tick - (tick < fromTick ? fromTick : toTick);
  setView({ selectedBars: { fromTick: fromTick + shiftTicks, toTick: toTick + shiftTicks } });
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

/** What "here" means for a pattern: the selection if it plays there, or else the section at the song's place. */
function hereFor(project: Project, patternId: string): TickRange | undefined {
  return [useView.getState().selectedBars, strideAt(placeNow(), 'section')].find(
    (range) => range && sectionsIn(project, range).some((section) => playsPattern(section, patternId)),
  );
}

/** Gives the selected bars their own copy of the pattern on show. */
export function changeOnlyHere(): void {
  const { id, name } = patternOnShow();
  const range = hereFor(currentProject(), id);
  if (!range) throw new UserError(`Select the section or the bars where “${name}” should differ.`);
  const [next, copyId] = withOwnPattern(currentProject(), id, range);
  edit(() => next);
  setView({ selectedBars: range });
  showPattern(copyId);
  sayDone(
    `“${patternOnShow().name}” plays only in ${describeBars(next, range)}. “${name}” stays as it is elsewhere.`,
  );
}

export function exportSelection(): void {
  setView({ exportBars: requireSelection(), dialog: 'export' });
}
