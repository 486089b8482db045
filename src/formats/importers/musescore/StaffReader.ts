import { VELOCITY } from '../../../music/model/create';
import { PPQ } from '../../../music/time/meter';
import { childrenOf, elementAt, numberAt, textAt, toNumber, type XmlElement } from '../../xml/elements';
import { asGraces } from '../score/strokesOf';
import { velocityOfDynamic } from '../score/velocities';
import type { WrittenBar, WrittenDrum, WrittenNote, WrittenPart } from '../score/WrittenScore';
import { graceKind, notesOfChord, ticksOfFraction, writtenTicks } from './chords';
import type { Signs } from './Signs';

export interface ScoreContext {
  bars: WrittenBar[];
  signs: Signs;
  version: number;
  /** The file's own ticks to a quarter note. */
  division: number;
}

function ratioOf(tuplet: XmlElement): number {
  return (numberAt(tuplet, 'normalNotes') || 1) / (numberAt(tuplet, 'actualNotes') || 1);
}

/** Reads one staff. From version 3 a measure has a list for each voice; before that, one list that moves back in time. */
export class StaffReader {
  private dynamic: number = VELOCITY.normal;
  private barStartTick = 0;
  private simile = 1;
  /** The ratio of each tuplet that notes refer to by id, with those around it. */
  private readonly tuplets = new Map<string, number>();

  /** `drumOn` is absent for a staff that is read only for its signs. */
  constructor(
    private readonly score: ScoreContext,
    private readonly drumOn?: (key: number) => WrittenDrum,
  ) {}

  read(measures: XmlElement[]): WrittenPart['bars'] {
    return measures.map((measure, index) => {
      const lists = [measure, ...childrenOf(measure, 'voice')];
      const notes = lists.flatMap((list) => this.readList(list, index));
      this.barStartTick += this.score.bars[index]?.lengthTicks ?? 0;
      return { notes, simile: this.simileAt(measures, index) };
    });
  }

  /** Version 4 counts the bars of a longer sign, and puts the sign itself in only one of them. */
  private simileAt(measures: XmlElement[], index: number): number | undefined {
    const signIn = (measure: XmlElement | undefined): XmlElement | undefined =>
      [measure, ...childrenOf(measure, 'voice')]
        .map((list) => elementAt(list, 'MeasureRepeat') ?? elementAt(list, 'RepeatMeasure'))
        .find(Boolean);
    const count = numberAt(measures[index], 'measureRepeatCount');
    if (!count) return signIn(measures[index]) ? 1 : undefined;
    if (count === 1)
      this.simile = numberAt(signIn(measures[index]) ?? signIn(measures[index + 1]), 'subtype') ?? 1;
    return this.simile;
  }

  private readList(list: XmlElement, bar: number): WrittenNote[] {
    const { signs, version, division, bars } = this.score;
    const notes: WrittenNote[] = [];
    const graces: Record<'before' | 'after', WrittenNote[][]> = { before: [], after: [] };
    const openTuplets: number[] = [];
    let sticking: WrittenNote['sticking'];
    let tick = 0;
    const ratioAround = (element: XmlElement): number =>
      this.tuplets.get(textAt(element, 'Tuplet')) ?? openTuplets.at(-1) ?? 1;

    for (const element of childrenOf(list)) {
      switch (element.name) {
        case 'tick':
          tick = ((toNumber(element.text) ?? 0) * PPQ) / division - this.barStartTick;
          break;
        case 'move':
          tick = (ticksOfFraction(element.text.trim()) ?? 0) - this.barStartTick;
          break;
        case 'location':
          tick += ticksOfFraction(textAt(element, 'fractions')) ?? 0;
          break;
        case 'Tuplet':
          if (element.attributes.id === undefined) openTuplets.push(ratioOf(element) * ratioAround(element));
          else this.tuplets.set(element.attributes.id, ratioOf(element) * ratioAround(element));
          break;
        case 'endTuplet':
          openTuplets.pop();
          break;
        case 'Dynamic':
          this.dynamic = velocityOfDynamic(textAt(element, 'subtype')) ?? this.dynamic;
          break;
        case 'Sticking':
          sticking = (['R', 'L'] as const).find((hand) => hand === textAt(element, 'text').toUpperCase());
          break;
        case 'RepeatMeasure':
        case 'MeasureRepeat':
        case 'Rest':
        case 'Chord': {
          const tupletRatio = ratioAround(element);
          const lengthTicks = (writtenTicks(element) ?? bars[bar]?.lengthTicks ?? 0) * tupletRatio;
          const { drumOn, dynamic } = this;
          const chord = drumOn
            ? notesOfChord(element, {
                tick,
                lengthTicks,
                tupletRatio,
                dynamic,
                isVersion4: version >= 4,
                drumOn,
              })
            : [];
          const grace = graceKind(element);
          if (grace) {
            graces[grace].push(chord);
            break;
          }
          notes.push(
            ...asGraces(graces.before.splice(0), tick),
            ...chord.map((note) => ({ ...note, sticking: sticking ?? note.sticking })),
          );
          tick += lengthTicks;
          notes.push(...asGraces(graces.after.splice(0), tick));
          sticking = undefined;
          break;
        }
        default:
          signs.read(element, { bar, tick });
      }
    }
    return notes;
  }
}
