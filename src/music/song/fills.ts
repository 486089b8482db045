import { inTurn, isEmptyLane, type Edit } from '../edit/change';
import { withDrum } from '../edit/drums';
import { createDrum } from '../model/create';
import type { FillIn, Pattern, Project, Ticks } from '../model/types';
import { crashDrumOf } from '../notes/crash';
import { barTicks, beatStarts } from '../time/meter';
import { spanAt, type Span } from '../time/timeline';
import { songTicks, spansOf } from './bars';
import { isNamedAsFill } from './parts';
import { patchSection } from './resize';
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

export function withCrashDrum(project: Project): Project {
  return crashDrumOf(project) ? project : withDrum(project, createDrum('', CRASH_NOTE))[0];
}

/** Switches the crash at a tick. A kit with no crash cymbal gets one. */
export function setCrashAt(tick: Ticks, crash: boolean): Edit {
  return (project) => {
    if (project.crashes.includes(tick) === crash || tick >= songTicks(project)) return project;
    if (!crash) return { ...project, crashes: project.crashes.filter((other) => other !== tick) };
    return { ...withCrashDrum(project), crashes: [...project.crashes, tick].sort((a, b) => a - b) };
  };
}

/** How much of a fill suits a section: all of it where there is room, else a bar, else the bar's last beats. */
export function suitedFillTicks({ pattern: { meter }, startTick, endTick }: Span, fill: Pattern): Ticks {
  const [bar, sectionTicks] = [barTicks(meter), endTick - startTick];
  if (sectionTicks >= BARS_FOR_A_WHOLE_FILL * fill.lengthTicks) return fill.lengthTicks;
  const beats = beatStarts(meter);
  // One beat of a fill is too little to tell from the groove.
  const halfBar = beats.length < 4 ? bar : bar - (beats[Math.ceil(beats.length / 2)] ?? 0);
  return Math.min(fill.lengthTicks, sectionTicks >= BARS_FOR_A_WHOLE_FILL * bar ? bar : halfBar);
}

/** Whether any of a pattern's hits plays, or rests, only in a fill. */
export function heedsFill({ lanes }: Pattern): boolean {
  return lanes
    .flatMap((lane) => [lane, ...lane.alternates])
    .some(({ hits }) => hits.some(({ condition }) => condition === 'fill' || condition === 'notFill'));
}

export function isSilent({ lanes }: Pattern): boolean {
  return lanes.every(isEmptyLane);
}

/** The ticks where the song moves on to another part, or with no parts to another pattern. A fill or a rest is no change. */
export function changesOf(project: Project): Ticks[] {
  const spans = spansOf(project);
  const ticks =
    project.parts.length > 1
      ? project.parts.map(({ tick }) => tick)
      : spans.flatMap(({ pattern, startTick }, index) =>
          pattern === spans[index - 1]?.pattern ? [] : [startTick],
        );
  return ticks.filter((tick) => {
    const pattern = tick > 0 && spanAt({ spans }, tick)?.pattern;
    return pattern && !isSilent(pattern) && !isNamedAsFill(pattern);
  });
}
