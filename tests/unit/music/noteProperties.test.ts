import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkProject } from '../../../src/formats/project/projectFile';
import { allNotes } from '../../../src/music/notes/allNotes';
import { notesBetween } from '../../../src/music/notes/notesBetween';
import { TempoMap } from '../../../src/music/time/TempoMap';
import { defaultScope, timelineOf, endTickOf } from '../../../src/music/time/timeline';
import { anyProject } from '../arbitraries';
import { cases } from '../cases';

const END = 40_000;
const cuts = fc.array(
  fc.oneof(
    fc.nat(END),
    fc.nat(40).map((beat) => beat * 960),
  ),
  { maxLength: 12 },
);

describe('for any project', () => {
  it('is valid as generated', () => {
    fc.assert(fc.property(anyProject, (project) => void expect(checkProject(project)).toEqual(project)));
  });

  it('any split of a window gives the same notes, ending, looping or endless', () => {
    fc.assert(
      fc.property(anyProject, cuts, fc.boolean(), fc.boolean(), (project, points, loops, fill) => {
        const endless = timelineOf(project, { kind: 'pattern', patternId: 'p1', passes: Infinity });
        for (const timeline of [
          { ...timelineOf(project, defaultScope(project)), loopTick: loops ? 0 : undefined },
          endless,
        ]) {
          const edges = [0, ...points.toSorted((a, b) => a - b), END];
          const pieces = edges
            .slice(1)
            .flatMap((to, i) => notesBetween(project, timeline, edges[i], to, { fill }));
          expect(pieces).toEqual(notesBetween(project, timeline, 0, END, { fill }));
        }
      }),
      { numRuns: cases(300) },
    );
  });

  it('notes are whole ticks inside the timeline, and never overlap on a key', () => {
    fc.assert(
      fc.property(anyProject, (project) => {
        const timeline = timelineOf(project, defaultScope(project));
        const freeAt = new Map();
        for (const { tick, durationTicks, velocity, note, channel } of allNotes(project, timeline)) {
          expect([tick, durationTicks, velocity].every(Number.isInteger)).toBe(true);
          expect(velocity >= 1 && velocity <= 127 && durationTicks >= 1).toBe(true);
          expect(tick).toBeGreaterThanOrEqual(freeAt.get(`${channel} ${note}`) ?? 0);
          expect(tick + durationTicks).toBeLessThanOrEqual(endTickOf(timeline));
          freeAt.set(`${channel} ${note}`, tick + durationTicks);
        }
      }),
    );
  });

  it('ticks turn into seconds and back', () => {
    fc.assert(
      fc.property(anyProject, fc.nat(400_000), (project, tick) => {
        const map = TempoMap.of({ ...timelineOf(project, defaultScope(project)), loopTick: 0 });
        expect(map.tickAt(map.secondsAt(tick))).toBeCloseTo(tick, 3);
      }),
    );
  });
});
