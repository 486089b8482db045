import { writeDrums } from '../../../src/music/drummer/write';
import { STYLES } from '../../../src/music/drummer/styles';
import { blankProject } from '../../../src/music/model/starter';
import { asWritten } from '../../../src/music/notes/feel';
import { barsFrom, timelineOf } from '../../../src/music/time/timeline';
import { notesOf } from '../helpers';

export const FORM = 'intro 4, verse 8, chorus 8, verse 8, chorus 8, outro 4';
export const KICK = [36];
export const SNARES = [37, 38, 39];
export const TOMS = [43, 45, 48];
export const CRASHES = [49, 57];

export const drafted = (style, request = {}, source = blankProject()) =>
  writeDrums({ style, form: FORM, bpm: STYLES[style].bpm, ...request })(source);

/** The hits of each bar, with ticks from its start. A flam or a roll is one hit. */
export function barsOf(song) {
  const notes = notesOf(asWritten(song)).filter(({ part }) => part === 0);
  return [...barsFrom(timelineOf(song, { kind: 'song' }), 0)].map(({ startTick, endTick }) =>
    notes
      .filter(({ gridTick }) => gridTick >= startTick && gridTick < endTick)
      .map(({ gridTick, note, hit }) => ({ tick: gridTick - startTick, note, velocity: hit.velocity })),
  );
}

export const ticksOn = (bar, keys, softest = 0) =>
  bar.filter(({ note, velocity }) => keys.includes(note) && velocity >= softest).map(({ tick }) => tick);

export const backbeats = (bar) => ticksOn(bar, SNARES, 56);
