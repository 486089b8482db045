import { childrenOf, numberAt, textAt, toNumber, type XmlElement } from '../../xml/elements';
import { stickingIn } from '../score/followWords';
import { articulationNamed, drumOnKey, otherThanKey } from '../score/namedDrums';
import type { Place, WrittenDrum, WrittenNote, WrittenPart } from '../score/WrittenScore';

type Stroke = WrittenDrum & Pick<WrittenNote, 'sticking'>;

/** The instrument that a part plays from some place on. Its first is from before bar 0. */
export interface InstrumentChange extends Place {
  instrument: XmlElement | undefined;
}

export function isDrumset(instrument: XmlElement | undefined): boolean {
  return (numberAt(instrument, 'useDrumset') ?? 0) > 0;
}

export function nameOf(instrument: XmlElement | undefined): string {
  return textAt(instrument, 'longName') || textAt(instrument, 'trackName');
}

/** A note keeps its key. Where the drumset has another drum there than General MIDI has, it sounds as that. */
function drumsOf(
  instrument: XmlElement | undefined,
  partName: string,
  renamed: Set<string>,
): (key: number) => Stroke {
  const names = new Map(
    childrenOf(instrument, 'Drum').map((drum) => [toNumber(drum.attributes.pitch), textAt(drum, 'name')]),
  );
  const part = { name: partName, sound: textAt(instrument, 'instrumentId') };
  const drums = new Map<number, Stroke>();
  const drumOn = (note: number): Stroke => {
    const name = names.get(note) ?? '';
    const other = otherThanKey(name, note, part);
    // Pipe bands write each hand on a line of its own.
    const sticking = stickingIn(/^(left|right)(?: hand)?$/i.exec(name)?.[0].charAt(0) ?? '');
    if (!other) return { ...drumOnKey(note, articulationNamed(name)), ...(sticking && { sticking }) };
    renamed.add(
      name ? `${name} as ${other.name.toLowerCase()}` : `key ${note} as ${other.name.toLowerCase()}`,
    );
    return { note, drum: { articulation: other.id, name }, ...(sticking && { sticking }) };
  };
  return (key) => drums.get(key) ?? drums.set(key, drumOn(key)).get(key) ?? { note: key };
}

/** Gives each note its drum, by the instrument in force. Notes for a tuned instrument are left out, and reported. */
export function assignDrums(part: WrittenPart, changes: InstrumentChange[], renamed: Set<string>): void {
  const stretches = changes
    .toSorted((a, b) => a.bar - b.bar || a.tick - b.tick)
    .map(({ bar, tick, instrument }) => ({
      bar,
      tick,
      name: nameOf(instrument),
      drumOn: isDrumset(instrument)
        ? drumsOf(instrument, bar < 0 ? part.name : nameOf(instrument), renamed)
        : undefined,
    }));
  for (const [bar, written] of part.bars.entries())
    written.notes = written.notes.flatMap((note) => {
      const { name, drumOn } =
        stretches.findLast((from) => from.bar < bar || (from.bar === bar && from.tick < note.tick + 0.5)) ??
        {};
      if (!drumOn) part.unfollowed.push({ bar, what: `notes for ${name || 'a tuned instrument'}` });
      return drumOn ? Object.assign(note, drumOn(note.note)) : [];
    });
}
