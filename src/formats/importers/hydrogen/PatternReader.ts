import { clamp, LIMITS } from '../../../music/model/limits';
import type { Ticks } from '../../../music/model/types';
import { LimitError } from '../../../music/model/UserError';
import { PPQ } from '../../../music/time/meter';
import type { TimedNote } from '../../arrange/performance';
import { counted, listed } from '../../words';
import { allAt, numberAt, textAt, type XmlElement } from '../../xml/elements';
import { wholeVelocity } from '../score/velocities';
import type { Instruments } from './Instruments';

/** Hydrogen has 48 ticks to a quarter note. */
const TICK = PPQ / 48;
export const USUAL_LENGTH_TICKS = 4 * PPQ;
const FULL_LEAD_TICKS = 5 * TICK;
const FULL_SWING_TICKS = 6 * TICK;
const SEMITONES = ['C', 'Cs', 'D', 'Ef', 'E', 'F', 'Fs', 'G', 'Af', 'A', 'Bf', 'B'];

export interface HydrogenPattern {
  name: string;
  lengthTicks: Ticks;
  /** The beat that it is counted in. */
  unit: number;
  notes: TimedNote[];
}

function tuningOf(note: XmlElement): number {
  const [, key = 'C', octave = '0'] = /^([A-G][sf]?)(-?\d)$/.exec(textAt(note, 'key')) ?? [];
  return clamp(
    (numberAt(note, 'pitch') ?? 0) + Math.max(0, SEMITONES.indexOf(key)) + 12 * Number(octave),
    LIMITS.tuneSemitones,
  );
}

export class PatternReader {
  private readonly leftOut = { stops: 0, strays: 0 };
  /** The names of the patterns that hold what was left out. */
  private readonly places = { stops: new Set<string>(), strays: new Set<string>() };

  constructor(
    private readonly instruments: Instruments,
    private readonly swingFactor: number,
  ) {}

  get warnings(): string[] {
    const { stops, strays } = this.leftOut;
    const where = (names: Set<string>): string => listed([...names].map((name) => `“${name}”`));
    return [
      ...(stops > 0
        ? [
            `Left out: ${counted(stops, 'stop note')}, in ${where(this.places.stops)}. The sounds that they cut ring on.`,
          ]
        : []),
      ...(strays > 0
        ? [
            `Left out: ${counted(strays, 'note')} on instruments that the song does not have, in ${where(this.places.strays)}.`,
          ]
        : []),
    ];
  }

  read(pattern: XmlElement): HydrogenPattern {
    const name = textAt(pattern, 'name') || textAt(pattern, 'pattern_name');
    const size = numberAt(pattern, 'size') ?? 0;
    const lengthTicks = size >= 1 ? Math.round(size) * TICK : USUAL_LENGTH_TICKS;
    if (lengthTicks > LIMITS.patternTicks.max)
      throw new LimitError(
        `The pattern “${name}” is longer than ${counted(LIMITS.patternTicks.max / PPQ, 'quarter note')}, which is the limit.`,
      );
    const written = [
      ...allAt(pattern, 'noteList', 'note'),
      ...allAt(pattern, 'sequenceList', 'sequence', 'noteList', 'note'),
    ];
    return {
      name,
      lengthTicks,
      unit: numberAt(pattern, 'denominator') ?? 4,
      notes: written.flatMap((note) => this.readNote(note, name, lengthTicks)),
    };
  }

  private readNote(note: XmlElement, patternName: string, patternTicks: Ticks): TimedNote[] {
    const tick = (numberAt(note, 'position') ?? 0) * TICK;
    const loudness = numberAt(note, 'velocity') ?? 0.8;
    if (tick < 0 || tick >= patternTicks) return [];
    const isStop = textAt(note, 'note_off') === 'true';
    const drum = isStop ? undefined : this.instruments.drumOf(note);
    if (!drum) {
      this.leftOut[isStop ? 'stops' : 'strays']++;
      this.places[isStop ? 'stops' : 'strays'].add(patternName);
      return [];
    }

    const lead = clamp(numberAt(note, 'leadlag') ?? 0, LIMITS.bipolar) * FULL_LEAD_TICKS;
    const nudgeTicks =
      Math.round(lead) + (tick % (PPQ / 2) === PPQ / 4 ? Math.round(this.swingFactor * FULL_SWING_TICKS) : 0);
    const chancePercent = clamp(Math.round(100 * (numberAt(note, 'probability') ?? 1)), LIMITS.chancePercent);
    const lengthTicks = Math.round((numberAt(note, 'length') ?? -1) * TICK);
    const tuneSemitones = tuningOf(note);
    const detail = {
      ...(nudgeTicks !== 0 && { nudgeTicks }),
      ...(chancePercent < 100 && { chancePercent }),
      ...(lengthTicks > 0 && { lengthTicks: clamp(lengthTicks, LIMITS.noteTicks) }),
      ...(tuneSemitones !== 0 && { soundLocks: { tuneSemitones } }),
    };
    return [{ ...drum, tick, velocity: wholeVelocity(127 * loudness), detail }];
  }
}
