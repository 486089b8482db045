import { PPQ } from '../../../music/time/meter';
import { microsecondsPerQuarter, TempoMap } from '../../../music/time/TempoMap';
import type { Performance } from '../../arrange/performance';
import type { Division } from './chunks';
import type { SmfTrack } from './SmfTrack';

/** The shortest decimal that is written back as the same microseconds: 666667 is 90, not 89.99996. */
function plainBpm(microseconds: number): number {
  for (let digits = 0; ; digits++) {
    const bpm = Number((60e6 / microseconds).toFixed(digits));
    if (microsecondsPerQuarter(bpm) === microseconds) return bpm;
  }
}

export interface Conductor extends Pick<Performance, 'tempos' | 'meters' | 'markers'> {
  endTick: number;
  /** From the file's ticks to ours. */
  toTicks(fileTick: number): number;
}

/** SMPTE time counts seconds, so the file's tempos decide where its beats fall. */
function smpteToTicks(ticksPerSecond: number, tempos: SmfTrack['tempos']): Conductor['toTicks'] {
  const marks = [{ tick: 0, bpm: 120 }];
  let last = { fileTick: 0, tick: 0, microseconds: 500_000 };
  for (const { tick: fileTick, microseconds } of tempos) {
    const tick = last.tick + (((fileTick - last.fileTick) / ticksPerSecond) * 1e6 * PPQ) / last.microseconds;
    marks.push({ tick, bpm: plainBpm(microseconds) });
    last = { fileTick, tick, microseconds };
  }
  const map = new TempoMap(marks.values());
  return (fileTick) => map.tickAt(fileTick / ticksPerSecond);
}

/** The tempos, meters and markers of tracks that play together, whichever track holds them. */
export function conductorOf(division: Division, tracks: SmfTrack[]): Conductor {
  const tempos = tracks.flatMap((track) => track.tempos).sort((a, b) => a.tick - b.tick);
  const toTicks: Conductor['toTicks'] =
    'ticksPerSecond' in division
      ? smpteToTicks(division.ticksPerSecond, tempos)
      : (tick) => (tick * PPQ) / division.ticksPerQuarter;
  return {
    toTicks,
    tempos: tempos.map(({ tick, microseconds }) => ({ tick: toTicks(tick), bpm: plainBpm(microseconds) })),
    meters: tracks
      .flatMap((track) => track.meters)
      .map(({ tick, meter }) => ({ tick: toTicks(tick), meter })),
    markers: tracks
      .flatMap((track) => track.markers)
      .map(({ tick, name }) => ({ tick: toTicks(tick), name })),
    endTick: toTicks(tracks.reduce((latest, { endTick }) => Math.max(latest, endTick), 0)),
  };
}
