import { COMMON_TIME } from '../../../music/model/create';
import { layBars } from '../../arrange/bars';
import type { Performance } from '../../arrange/performance';
import { groupBy } from '../../groupBy';
import { conductorOf } from './conductorOf';
import type { PartDrums } from './drumsOfParts';
import { timedControls, type PartControl } from './keptControls';
import type { Smf } from './parseSmf';
import type { Part } from './parts';

/** What is taken from a file. */
export interface Taken {
  name: string;
  parts: Part[];
  controls: PartControl[];
  drums: PartDrums;
}

function playedTogether({ division, tracks }: Smf, { name, parts, controls, drums }: Taken): Performance {
  const { toTicks, ...conductor } = conductorOf(division, tracks);
  const notes = parts.flatMap((part) =>
    part.notes.map(({ tick, endTick, note: key, velocity }) => {
      // Spelt out: an object that starts with a spread is several times slower to read and to copy.
      const { note, drum } = drums.on(part, key);
      const durationTicks = endTick === undefined ? undefined : toTicks(endTick) - toTicks(tick);
      return { note, drum, tick: toTicks(tick), velocity, durationTicks };
    }),
  );
  return { ...conductor, name, notes, controls: timedControls(controls, drums, toTicks) };
}

/** Format 2: each track is a pattern with a tempo and meter of its own, and the song plays them in turn. */
function playedInTurn(smf: Smf, taken: Taken): Performance {
  const controlsByTrack = groupBy(taken.controls, ({ track }) => track);
  let offset = 0;
  const turns = [...groupBy(taken.parts, ({ track }) => track)].map(([number, parts]) => {
    const tracks = smf.tracks.slice(number - 1, number);
    const turn = playedTogether(
      { ...smf, tracks },
      { ...taken, parts, controls: controlsByTrack.get(number) ?? [] },
    );
    const lastTick = turn.notes.reduce((latest, { tick }) => Math.max(latest, tick), 0);
    const last = layBars(turn, Math.round(lastTick)).at(-1);
    const start = offset;
    offset += last ? last.startTick + last.lengthTicks : 0;
    const moved = <Item extends { tick: number }>(items: Item[] = []): Item[] =>
      items.map((item) => ({ ...item, tick: item.tick + start }));
    return {
      notes: moved(turn.notes),
      controls: moved(turn.controls),
      tempos: moved(turn.tempos),
      meters: moved([{ tick: 0, meter: COMMON_TIME }, ...turn.meters]),
      marker: { tick: start, name: tracks[0]?.name || `Track ${number}` },
    };
  });
  return {
    name: taken.name,
    notes: turns.flatMap(({ notes }) => notes),
    controls: turns.flatMap(({ controls }) => controls),
    tempos: turns.flatMap(({ tempos }) => tempos),
    meters: turns.flatMap(({ meters }) => meters),
    markers: turns.map(({ marker }) => marker),
    markersArePatterns: true,
    endTick: offset,
  };
}

export function performanceOf(smf: Smf, taken: Taken): Performance {
  return (smf.format === 2 ? playedInTurn : playedTogether)(smf, taken);
}
