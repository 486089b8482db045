// Edits of the song's tempo map.
import { patched, type Edit } from '../edit/change';
import { describeRange, inRange, LIMITS } from '../model/limits';
import type { Project, TempoMark, Ticks } from '../model/types';
import { UserError } from '../model/UserError';
import { firstIndex } from '../time/search';
import { steppedTempos } from '../time/steppedTempos';

type Tempos = Pick<Project, 'bpm' | 'tempos'>;

/** A mark on the song's very first tick would hide the project's tempo, so it moves along. */
export function setTempo(bpm: number): Edit {
  return (project) => {
    const [opening] = project.tempos;
    const hides = opening?.tick === 0 && !opening.rampTicks && opening.bpm !== bpm;
    return patched(project, {
      bpm,
      tempos: hides ? project.tempos.with(0, { ...opening, bpm }) : project.tempos,
    });
  };
}

/** Multiplies the project's tempo and every mark. */
export function scaleTempo(factor: number): Edit {
  const scaled = <Holder extends { bpm: number }>(holder: Holder): Holder => {
    const bpm = Math.round(holder.bpm * factor * 1000) / 1000;
    if (!inRange(bpm, LIMITS.bpm))
      throw new UserError(
        `That would make a tempo of ${bpm}, and each must be ${describeRange(LIMITS.bpm)}.`,
      );
    return { ...holder, bpm };
  };
  return (project) => (factor === 1 ? project : { ...scaled(project), tempos: project.tempos.map(scaled) });
}

/** Sets the mark at a tick of the song, or with no `mark` removes it. A jump that a ramp starts from stays. */
export function putMark(tick: Ticks, mark?: Omit<TempoMark, 'tick'>): Edit {
  return (project) => {
    const end = firstIndex(project.tempos, (other) => other.tick > tick);
    const replaced = Number(project.tempos[end - 1]?.tick === tick);
    const added = mark ? [{ tick, bpm: mark.bpm, ...(mark.rampTicks && { rampTicks: mark.rampTicks }) }] : [];
    if (replaced + added.length === 0) return project;
    return {
      ...project,
      tempos: withoutHiddenMarks(project.tempos.toSpliced(end - replaced, replaced, ...added)),
    };
  };
}

/** Of sorted marks on one tick, only the last counts, with the jump that it starts from if it is a ramp. */
export function withoutHiddenMarks(marks: TempoMark[]): TempoMark[] {
  const kept: TempoMark[] = [];
  for (const mark of marks) {
    const isHidden = (last?: TempoMark): boolean =>
      last?.tick === mark.tick && (!mark.rampTicks || last.rampTicks !== undefined);
    while (isHidden(kept.at(-1))) kept.pop();
    kept.push(mark);
  }
  return kept;
}

/** The tempo with which the song arrives at a tick, before any mark there. */
export function tempoReaching({ bpm, tempos }: Tempos, tick: Ticks): number {
  const end = firstIndex(tempos, (mark) => mark.tick >= tick);
  let start = end - 1;
  while (tempos[start]?.rampTicks) start--;
  const steps = steppedTempos(bpm, tempos.slice(Math.max(0, start), end));
  return steps.findLast((step) => step.tick <= tick)?.bpm ?? bpm;
}

/** The tempo that is heard at a tick. */
export function tempoAt(song: Tempos, tick: Ticks): number {
  const first = song.tempos[firstIndex(song.tempos, (mark) => mark.tick >= tick)];
  return first?.tick === tick && !first.rampTicks ? first.bpm : tempoReaching(song, tick);
}

/** Makes a ramp that runs through a tick into two that meet there, so that either side can be moved. */
export function cutRampAt(tick: Ticks): Edit {
  return (project) => {
    const { tempos } = project;
    const next = firstIndex(tempos, (mark) => mark.tick >= tick);
    const ramp = tempos[next - 1];
    const leftTicks = ramp ? ramp.tick + (ramp.rampTicks ?? 0) - tick : 0;
    if (!ramp || leftTicks <= 0) return project;
    const head = patched(ramp, { bpm: tempoReaching(project, tick), rampTicks: tick - ramp.tick });
    const tail = tempos[next]?.tick === tick ? [] : [{ tick, bpm: ramp.bpm, rampTicks: leftTicks }];
    return { ...project, tempos: tempos.toSpliced(next - 1, 1, head, ...tail) };
  };
}
