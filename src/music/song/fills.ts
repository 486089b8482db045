import { inTurn, isEmptyLane, type Edit } from '../edit/change';
import { withDrum } from '../edit/drums';
import { patchSection } from '../edit/song';
import { createDrum } from '../model/create';
import type { FillIn, Pattern, Project, Ticks } from '../model/types';
import { crashDrumOf } from '../notes/crash';
import { barTicks, beatStarts } from '../time/meter';
import { spanAt, type Span } from '../time/timeline';
import { spansOf } from './bars';
import { isNamedAsFill } from './markers';
import { splitAt } from './split';

const CRASH_NOTE = 49;
/** A shorter section would be mostly fill with a whole bar of it. */
const BARS_FOR_A_WHOLE_FILL = 4;

function indexAt(project: Project, tick: Ticks): number {
  return spanAt({ spans: spansOf(project) }, tick)?.section?.index ?? -1;
}

/** Gives the section that ends at a tick a fill, or none. A section that runs on past it is split there. */
export function setFillBefore(tick: Ticks, fillIn: FillIn | undefined): Edit {
  return inTurn([splitAt(tick), (project) => patchSection(indexAt(project, tick - 1), { fillIn })(project)]);
}

/** Switches the crash at a tick, where a section is made to start. A kit with no crash gets one. */
export function setCrashAt(tick: Ticks, crash: boolean): Edit {
  return inTurn([
    splitAt(tick),
    (project) =>
      !crash || crashDrumOf(project) ? project : withDrum(project, createDrum('', CRASH_NOTE))[0],
    (project) => patchSection(indexAt(project, tick), { crash: crash || undefined })(project),
  ]);
}

/** How much of a fill suits a section: all of it where there is room, else a bar, else the bar's last beats. */
export function suitedFillTicks({ pattern: { meter }, startTick, endTick }: Span, fill: Pattern): Ticks {
  const [bar, sectionTicks] = [barTicks(meter), endTick - startTick];
  if (sectionTicks >= BARS_FOR_A_WHOLE_FILL * fill.lengthTicks) return fill.lengthTicks;
  const beats = beatStarts(meter);
  const halfBar = bar - (beats[Math.ceil(beats.length / 2)] ?? 0);
  return Math.min(fill.lengthTicks, sectionTicks >= BARS_FOR_A_WHOLE_FILL * bar ? bar : halfBar);
}

export function isSilent({ lanes }: Pattern): boolean {
  return lanes.every(isEmptyLane);
}

/** A place where the song moves on to something else. */
export interface Change {
  before: Span;
  after: Span;
}

/** Every change of name or of pattern, except into a fill or a rest. In a song with names, only those count. */
export function changesOf(project: Project): Change[] {
  const spans = spansOf(project);
  const named = project.song.filter(({ name }) => name).length > 1;
  return spans.flatMap((after, index) => {
    const before = spans[index - 1];
    if (!before || isSilent(after.pattern) || isNamedAsFill(after.pattern)) return [];
    const changes = after.name !== '' || (!named && before.pattern !== after.pattern);
    return changes ? [{ before, after }] : [];
  });
}
