import { DRUM_CHANNEL } from '../../../music/model/generalMidi';
import type { SmfTrack } from './SmfTrack';

const GM2_DRUM_BANK = 120;
const XG_DRUM_BANK = 127;

interface Declaration {
  tick: number;
  channel: number;
  isDrums: boolean;
}

/** A pattern's nulls stand for any byte. */
function matches(data: Uint8Array, pattern: (number | null)[]): boolean {
  return pattern.every((byte, at) => at < data.length && (byte === null || data[at] === byte));
}

function declarationIn({ tick, data }: SmfTrack['sysEx'][number]): Declaration[] {
  const [, , , , xgPart = 0, gsBlock = 0, xgMode = 0, gsMode = 0] = data;
  if (matches(data, [0x43, null, 0x4c, 0x08, null, 0x07, null]))
    return [{ tick, channel: xgPart + 1, isDrums: xgMode > 0 }];
  if (!matches(data, [0x41, null, 0x42, 0x12, 0x40, null, 0x15, null]) || gsBlock >> 4 !== 1) return [];
  // GS counts its blocks 10, 1 to 9, 11 to 16.
  const block = gsBlock & 0x0f;
  return [{ tick, channel: block === 0 ? DRUM_CHANNEL : block + Number(block > 9), isDrums: gsMode > 0 }];
}

/** Whether a file opens with a GM, GS or XG reset, and so is written for such a module. */
export function resetsIn(tracks: SmfTrack[]): { gm: boolean; gs: boolean; xg: boolean } {
  const has = (pattern: (number | null)[]): boolean =>
    tracks.some(({ sysEx }) => sysEx.some(({ data }) => matches(data, pattern)));
  return {
    gm: has([0x7e, null, 0x09]),
    gs: has([0x41, null, 0x42, 0x12, 0x40, 0x00, 0x7f]),
    xg: has([0x43, null, 0x4c, 0x00, 0x00, 0x7e]),
  };
}

/** Channel 10, and those that a GS or XG message or a bank has made drums by the time of their first note. */
export function drumChannels(tracks: SmfTrack[]): Set<number> {
  const { gs, xg } = resetsIn(tracks);
  // Under GS, bank 127 holds the MT-32's instruments.
  const banks = gs && !xg ? [GM2_DRUM_BANK] : [GM2_DRUM_BANK, XG_DRUM_BANK];
  const firstTicks = new Map<number, number>();
  for (const { channel, tick } of tracks.flatMap(({ notes }) => notes))
    firstTicks.set(channel, Math.min(tick, firstTicks.get(channel) ?? tick));
  const inTime = ({ channel, tick }: Pick<Declaration, 'channel' | 'tick'>): boolean =>
    tick <= (firstTicks.get(channel) ?? -1);
  const lastOfEach = (declarations: Declaration[]): Map<number, boolean> =>
    new Map(
      declarations
        .filter(inTime)
        .sort((a, b) => a.tick - b.tick)
        .map(({ channel, isDrums }) => [channel, isDrums]),
    );
  const byMessage = lastOfEach(tracks.flatMap(({ sysEx }) => sysEx.flatMap(declarationIn)));
  const byBank = lastOfEach(
    tracks
      .flatMap(({ controls }) => controls.filter(({ controller }) => controller === 0))
      .map(({ tick, channel, value }) => ({ tick, channel, isDrums: banks.includes(value) })),
  );
  return new Set(
    [...firstTicks.keys()].filter(
      (channel) => byMessage.get(channel) ?? (channel === DRUM_CHANNEL || byBank.get(channel)),
    ),
  );
}
