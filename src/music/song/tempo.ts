// The song's tempo marks as one list, in ticks of the song.
import type { Edit } from '../edit/change';
import type { Project, TempoMark, Ticks } from '../model/types';
import { steppedTempos } from '../time/steppedTempos';
import { spanHolding, spansOf } from './bars';

/** Every mark that plays, in order. */
export function songMarks(project: Project): TempoMark[] {
  const marks: TempoMark[] = [];
  spansOf(project).forEach(({ startTick, endTick }, index) => {
    for (const mark of project.song[index]?.tempoMarks ?? [])
      if (startTick + mark.tick < endTick) marks.push({ ...mark, tick: startTick + mark.tick });
  });
  return marks;
}

/** Sets the mark at a tick of the song, or with no `mark` removes it. */
export function putMark(tick: Ticks, mark?: Omit<TempoMark, 'tick'>): Edit {
  return (project) => {
    const span = spanHolding(project, tick);
    const section = project.song[span?.section?.index ?? -1];
    if (!span?.section || !section || tick >= span.endTick) return project;
    const ownTick = tick - span.startTick;
    const others = section.tempoMarks.filter((other) => other.tick !== ownTick);
    const added = mark
      ? [{ tick: ownTick, bpm: mark.bpm, ...(mark.rampTicks && { rampTicks: mark.rampTicks }) }]
      : [];
    const tempoMarks = [...others, ...added].sort((a, b) => a.tick - b.tick);
    return { ...project, song: project.song.with(span.section.index, { ...section, tempoMarks }) };
  };
}

/** The tempo with which the song arrives at a tick, before any mark there. */
export function tempoReaching(project: Project, tick: Ticks): number {
  const earlier = songMarks(project).filter((mark) => mark.tick < tick);
  return steppedTempos(project.bpm, earlier).findLast((step) => step.tick <= tick)?.bpm ?? project.bpm;
}

/** Makes a ramp that runs through a tick into two that meet there, so that either side can be moved. */
export function cutRampAt(tick: Ticks): Edit {
  return (project) => {
    const marks = songMarks(project);
    const ramp = marks.findLast((mark) => mark.tick < tick);
    const leftTicks = ramp ? ramp.tick + (ramp.rampTicks ?? 0) - tick : 0;
    if (!ramp || leftTicks <= 0) return project;
    const head = putMark(ramp.tick, { bpm: tempoReaching(project, tick), rampTicks: tick - ramp.tick })(
      project,
    );
    const endsThere = marks.some((mark) => mark.tick === tick);
    return endsThere ? head : putMark(tick, { bpm: ramp.bpm, rampTicks: leftTicks })(head);
  };
}
