// What each bar of a song plays, in a form that can be compared wherever the bar has moved to.
import { createPattern } from '../../../src/music/model/create';
import { allNotes } from '../../../src/music/notes/allNotes';
import { TempoMap } from '../../../src/music/time/TempoMap';
import { barsFrom, patternSpan, songSpans, spansMovedTo } from '../../../src/music/time/timeline';

/** Rests on either side, so that no early or late hit is pushed against the song's ends. */
const MARGIN = 32 * 960;

const known = new WeakMap();

export function barsPlayed(project) {
  if (!known.has(project)) known.set(project, playedBy(project));
  return known.get(project);
}

function playedBy(project) {
  const spans = songSpans(project);
  if (spans.length === 0) return [];
  const endTick = MARGIN + spans.at(-1).endTick;
  const rest = (startTick) => patternSpan(project, createPattern(''), startTick, startTick + MARGIN);
  const padded = { spans: [rest(0), ...spansMovedTo(spans, MARGIN), rest(endTick)] };
  const keys = new Map(project.drums.map(({ id }, note) => [id, { note, channel: 1 }]));
  const audible = {
    ...project,
    drums: project.drums.map((drum) => ({ ...drum, muted: false, solo: false })),
  };
  const notes = allNotes(audible, padded, { keyOf: ({ id }) => keys.get(id) });
  const tempo = TempoMap.of({ spans });
  return [...barsFrom({ spans }, 0)].map(({ startTick, endTick: barEnd }) => ({
    fromTick: startTick,
    toTick: barEnd,
    tempos: [startTick, barEnd - 1].map((tick) => tempo.bpmAt(tick)),
    notes: notes
      .filter(({ gridTick }) => gridTick >= MARGIN + startTick && gridTick < MARGIN + barEnd)
      .map(({ tick, drum, velocity }) => `${tick - MARGIN - startTick} ${drum.id} ${velocity}`)
      .sort()
      .join(),
  }));
}

/** A ramp that is cut in two rounds its steps afresh. */
export const playAlike = (a, b) =>
  a.notes === b.notes &&
  a.toTick - a.fromTick === b.toTick - b.fromTick &&
  a.tempos.every((bpm, index) => Math.abs(bpm - b.tempos[index]) < 0.005);

/** The first of `wanted` that `bars` does not hold in the same order, if there is one. */
export function firstMissing(wanted, bars) {
  let next = 0;
  return wanted.find((bar) => {
    while (next < bars.length && !playAlike(bars[next], bar)) next++;
    return next++ >= bars.length;
  });
}
