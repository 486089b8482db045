import { PPQ } from '../../../music/time/meter';
import { elementAt, numberAt, textAt, toNumber, type XmlElement } from '../../xml/elements';
import type { Place, Unfollowed, WrittenBar } from '../score/WrittenScore';
import { isPlayed, ticksOfFraction } from './chords';

/** What MuseScore does with a line that states no amount. */
const TEMPO_FACTORS = { faster: 1.33, slower: 0.75 };

/** Where a line ends. Its ticks may be negative, or run past the bar. */
export function endOf(spanner: XmlElement, { bar, tick }: Place): Place {
  const next = elementAt(spanner, 'next', 'location');
  return {
    bar: bar + (numberAt(next, 'measures') ?? 0),
    tick: tick + (ticksOfFraction(textAt(next, 'fractions')) ?? 0),
  };
}

/** Gathers what any staff says about the whole score into its bars: form, names, tempo and swing. */
export class Signs {
  readonly unfollowed: Unfollowed[] = [];
  private readonly jumps = new Map<number, XmlElement>();
  /** Version 2 ends a volta with a later element that has its id. */
  private readonly openVoltas = new Map<string | undefined, { from: number; volta: XmlElement }>();

  constructor(private readonly bars: WrittenBar[]) {}

  report(bar: number, what: string): void {
    this.unfollowed.push({ bar, what });
  }

  read(element: XmlElement, place: Place): void {
    const bar = this.bars[place.bar];
    if (!bar) return;
    switch (element.name) {
      case 'startRepeat':
        bar.repeatStart = true;
        break;
      case 'endRepeat':
        bar.repeatTimes = toNumber(element.text) ?? 2;
        break;
      case 'RehearsalMark':
        bar.name ||= textAt(element, 'text');
        break;
      case 'Marker':
        bar.targets = [...(bar.targets ?? []), textAt(element, 'label')];
        break;
      case 'LayoutBreak':
        return this.readBreak(element, place.bar);
      case 'Fermata':
        if (isPlayed(element)) this.report(place.bar, 'fermata');
        break;
      case 'Breath':
        if (numberAt(element, 'pause')) this.report(place.bar, 'pause');
        break;
      case 'Jump':
        this.jumps.set(place.bar, element);
        break;
      case 'Tempo':
        return this.readTempo(element, bar, place.tick);
      case 'StaffText':
      case 'SystemText':
      case 'TripletFeel':
        return this.readSwing(elementAt(element, 'swing'), bar, place.tick);
      case 'Spanner':
        return this.readSpanner(element, bar, place);
      case 'Volta':
        this.openVoltas.set(element.attributes.id, { from: place.bar, volta: element });
        return this.markEnding(element, place.bar, { bar: place.bar, tick: 1 });
      case 'endSpanner': {
        const open = this.openVoltas.get(element.attributes.id);
        this.openVoltas.delete(element.attributes.id);
        if (open) this.markEnding(open.volta, open.from, place);
      }
    }
  }

  /** A jump names the marker at which to leave, so that is known to be a Fine or a To Coda only once all are read. */
  settleJumps(): void {
    for (const [index, jump] of this.jumps) {
      const [to, until, coda] = [
        textAt(jump, 'jumpTo'),
        textAt(jump, 'playUntil'),
        textAt(jump, 'continueAt'),
      ];
      const marked = this.bars.filter(({ targets }) => targets?.includes(until));
      const exit = this.bars.slice(0, index + 1).findLast((bar) => marked.includes(bar)) ?? marked[0];
      if (exit && coda) exit.toCoda = coda;
      else if (exit) exit.fine = true;
      const bar = this.bars[index];
      if (bar && to)
        bar.jump = {
          to: to === 'start' ? undefined : to,
          // With no marker to leave at, words may still say where.
          until: exit ? coda || 'fine' : until === 'end' ? 'end' : undefined,
          withRepeats: textAt(jump, 'playRepeats') === '1',
        };
    }
  }

  /** MuseScore does not nest repeats: an opening sign replaces one that is still open. */
  flattenRepeats(): void {
    let open: WrittenBar | undefined;
    for (const bar of this.bars) {
      if (bar.opensSection) open = undefined;
      if (bar.repeatStart && open) open.repeatStart = false;
      if (bar.repeatStart) open = bar;
      if (bar.repeatTimes !== undefined) open = undefined;
    }
  }

  /** A section break stands at the end of its bar. Its pause is three seconds unless it says otherwise. */
  readBreak(layoutBreak: XmlElement, bar: number): void {
    const next = this.bars[bar + 1];
    if (textAt(layoutBreak, 'subtype') !== 'section' || !next || bar < 0) return;
    next.opensSection = true;
    if (numberAt(layoutBreak, 'pause') !== 0) this.report(bar, 'pause between sections');
  }

  private readTempo(tempo: XmlElement, bar: WrittenBar, tick: number): void {
    const bpm = Number((60 * (numberAt(tempo, 'tempo') ?? 0)).toFixed(2));
    if (bpm > 0 && isPlayed(tempo)) bar.tempos.push({ tick, bpm });
  }

  private readSwing(swing: XmlElement | undefined, bar: WrittenBar, tick: number): void {
    if (!swing) return;
    const { unit, ratio } = swing.attributes;
    const percent = unit ? (toNumber(ratio) ?? 60) : 50;
    bar.swings.push({ tick, swing: { percent, unit: unit === '16th' ? 16 : 8 } });
  }

  private readSpanner(spanner: XmlElement, bar: WrittenBar, place: Place): void {
    const end = endOf(spanner, place);
    const volta = elementAt(spanner, 'Volta');
    if (volta) this.markEnding(volta, place.bar, end);
    const change = elementAt(spanner, 'GradualTempoChange');
    if (!change) return;
    const usual = /^(accel|string|precip)/.test(textAt(change, 'tempoChangeType'))
      ? TEMPO_FACTORS.faster
      : TEMPO_FACTORS.slower;
    const rampTicks = this.bars
      .slice(place.bar, end.bar)
      .reduce((sum, { lengthTicks }) => sum + lengthTicks, end.tick - place.tick);
    bar.tempos.push({
      tick: place.tick,
      factor: numberAt(change, 'tempoChangeFactor') || usual,
      rampTicks: Math.max(PPQ, rampTicks),
    });
  }

  private markEnding(volta: XmlElement, from: number, end: Place): void {
    const passes = (textAt(volta, 'endings').match(/\d+/g) ?? []).map(Number);
    if (passes.length === 0) return this.report(from, 'ending that names no pass');
    for (const bar of this.bars.slice(from, Math.max(from + 1, end.bar + (end.tick > 0.5 ? 1 : 0))))
      bar.ending = passes;
  }
}
