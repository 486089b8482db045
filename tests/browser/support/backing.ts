import { writeFile } from 'node:fs/promises';
import { printProjectFile } from '../../../src/formats/project/projectFile';
import { countedBars } from '../../../src/music/backing/Bars';
import { songTempoMap, withBars } from '../../../src/music/backing/songBars';
import { withTrack } from '../../../src/music/backing/tracks';
import { createBackingTrack } from '../../../src/music/model/backing';
import { sampleIdOf } from '../../../src/music/model/sampleId';
import { barStart } from '../../../src/music/song/bars';
import { expect, project } from './app';
import { burstAt, readBursts, wavOf, withBursts } from './signals';

const RATE = 22_050;
/** The first beat of each bar has a pitch of its own, so that a recording shows where in the track it is. */
export const [KICK, DOWNBEAT, BEAT] = [0, 1, 2];

/** Beats from 0:00.70 that sway between 114 and 127 BPM. */
export const swayingBeats = (count) =>
  Array.from({ length: count }, (_, beat) => 0.7 + 0.5 * beat + 0.08 * Math.sin(beat / 3));

/** Opens a song with a kick on each of `beats`, over a recording that has a burst on each. */
export async function openBurstsOverBursts(app, played, path) {
  const beat = withBursts({ ...project('kick x---x---x---x---'), name: 'Over bursts' });
  const drums = withBars(countedBars(played, 4, [played[0]], played[0]), beat.patterns[0])(beat);
  // The tempo map passes within 3 ms of the beats. Playback is judged against the map itself.
  const tempo = songTempoMap(drums);
  const beats = played.map((_, index) => tempo.secondsAt(barStart(drums, 1) + 960 * index));
  const seconds = beats.at(-1);
  let next = 0;
  const wav = wavOf(
    seconds,
    (time) => {
      while (beats[next + 1] <= time) next++;
      return burstAt(next % 4 ? BEAT : DOWNBEAT, time - beats[next]);
    },
    RATE,
  );
  const track = createBackingTrack({ id: sampleIdOf(wav), name: 'Bursts', kind: 'audio', seconds });
  const song = withTrack(track)(drums);
  const text = printProjectFile(song, { samples: new Map([[track.id, wav]]), kits: [] });
  if (path) await writeFile(path, text);
  await (path
    ? app.page.getByLabel('Open file').setInputFiles(path)
    : app.openFile('bursts.stickwork', text));
  await expect(app.page.getByRole('figure', { name: 'Backing track: Bursts' })).toBeVisible({
    timeout: 60_000,
  });
}

/** For each kick in a recording: how late the backing's nearest burst is, and whether that is a downbeat. */
export function backingAtKicks(recording) {
  const bursts = readBursts(
    recording,
    [KICK, DOWNBEAT, BEAT].map((note) => ({ note })),
  ).filter(({ level }) => level > 0.04);
  const backing = bursts.filter(({ note }) => note !== KICK);
  const kicks = bursts
    .filter(({ note }) => note === KICK)
    .map(({ ms }) => {
      const nearest = backing.reduce(
        (best, other) => (Math.abs(other.ms - ms) < Math.abs(best.ms - ms) ? other : best),
        { ms: Infinity },
      );
      return { ms, lateMs: nearest.ms - ms, isDownbeat: nearest.note === DOWNBEAT };
    });
  return { kicks, backing, worstMs: Math.max(...kicks.map(({ lateMs }) => Math.abs(lateMs))) };
}
