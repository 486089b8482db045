import { articulationOf } from '../../../music/maps/drumArticulation';
import type { Head } from '../../../music/score/Score';
import { tag, textTag } from '../markup';

const [CLOSED_HAT, OPEN_HAT] = [42, 46];
/** Roland's hat edges, which General MIDI does not sound. */
const HAT_EDGES = [22, 26];

/** Notation programs play General MIDI, so a drum from any other map goes by what it is. */
export function generalMidiKey({ drum, ring }: Pick<Head, 'drum' | 'ring'>): number {
  const { gmKey, followsPedal } = articulationOf(drum);
  if (followsPedal) return ring ? OPEN_HAT : CLOSED_HAT;
  const isOwnKey =
    drum.articulation === undefined && drum.soundKey === undefined && !HAT_EDGES.includes(drum.note);
  return isOwnKey ? drum.note : gmKey;
}

/** The instruments of the drum part, gathered as its notes are written. */
export class Instruments {
  private readonly known = new Map<string, { id: string; key: number; name: string }>();

  idOf(head: Head): string {
    const [key, { name: articulation, gmKey, followsPedal }] = [
      generalMidiKey(head),
      articulationOf(head.drum),
    ];
    const name = followsPedal
      ? `${head.ring ? 'Open' : 'Closed'} hat`
      : key === gmKey
        ? articulation
        : `Note ${key}`;
    const found = this.known.get(`${key} ${name}`) ?? { id: `P1-I${this.known.size + 1}`, key, name };
    this.known.set(`${key} ${name}`, found);
    return found.id;
  }

  /** The standard counts keys from 1. */
  markup(): string[] {
    const all = [...this.known.values()];
    return [
      ...all.map(({ id, name }) => tag('score-instrument', { id }, textTag('instrument-name', name))),
      ...all.map(({ id, key }) =>
        tag(
          'midi-instrument',
          { id },
          textTag('midi-channel', 10),
          textTag('midi-program', 1),
          textTag('midi-unpitched', key + 1),
        ),
      ),
    ];
  }
}
