import { drumFamily, soundKeyOf } from '../model/generalMidi';
import type { Drum } from '../model/types';
import { articulationById } from './articulations';

/** From the kick up the grid, and then the rows below it. */
function fromTheKick(drums: Drum[]): Drum[] {
  const end = drums.findLastIndex((drum) => drumFamily(soundKeyOf(drum)) === 'kick') + 1 || drums.length;
  return [...drums.slice(0, end).reverse(), ...drums.slice(end)];
}

function statedPad({ pad, articulation }: Drum): number | undefined {
  const track = articulationById(articulation)?.track;
  return pad ?? (track && track - 1);
}

/** Each drum's pad, from 0, by id. Drums that state none take the free ones in turn, from the kick. */
export function padsOf(drums: Drum[]): Map<string, number> {
  const taken = new Set(drums.map(statedPad));
  let next = 0;
  const nextFree = (): number => {
    while (taken.has(next)) next++;
    return next++;
  };
  return new Map(fromTheKick(drums).map((drum) => [drum.id, statedPad(drum) ?? nextFree()]));
}

export function inPadOrder(drums: Drum[]): Drum[] {
  const pads = padsOf(drums);
  return drums.toSorted((a, b) => (pads.get(a.id) ?? 0) - (pads.get(b.id) ?? 0));
}

/**
 * `after`, with every drum of `before` still on its pad, and each new drum on a free one. A pad that the edit itself
 * set stands. Pads are written down only where they must be, so that most projects have none.
 */
export function keepingPads(before: Drum[], after: Drum[]): Drum[] {
  const earlier = new Map(before.map((drum) => [drum.id, drum]));
  const earlierPads = padsOf(before);
  const wanted = new Map<string, number | undefined>();
  for (const drum of after) {
    const was = earlier.get(drum.id);
    const stated = statedPad(drum);
    if (was) wanted.set(drum.id, stated ?? (was.pad === undefined ? earlierPads.get(drum.id) : was.pad));
  }
  const newcomers = fromTheKick(after).filter(({ id }) => !earlier.has(id));
  const taken = new Set(wanted.values());
  for (const drum of newcomers) {
    let pad = statedPad(drum) ?? 0;
    if (taken.has(pad)) for (pad = 0; taken.has(pad);) pad++;
    taken.add(pad);
    wanted.set(drum.id, pad);
  }

  let drums = after;
  for (;;) {
    const pads = padsOf(drums);
    const astray = drums.filter(({ id }) => pads.get(id) !== wanted.get(id));
    if (astray.length === 0) return drums;
    // Pinning the newcomers is often enough to let the rest fall back into place.
    const fresh = astray.filter(({ id }) => !earlier.has(id));
    const pinned = new Set(fresh.length > 0 ? fresh : astray);
    drums = drums.map((drum) => (pinned.has(drum) ? { ...drum, pad: wanted.get(drum.id) } : drum));
  }
}
