import { PPQ } from '../../../music/time/meter';
import { elementAt, numberAt, textAt, toNumber, type XmlElement } from '../../xml/elements';
import type { WrittenBar } from '../score/WrittenScore';
import { ticksOfFraction } from './chords';

/** What MuseScore does with a line that states no amount. */
const TEMPO_FACTORS = { faster: 1.33, slower: 0.75 };

/** A place in the score. */
export interface Place {
  bar: number;
  tick: number;
}

/** Gathers what any staff says about the whole score into its bars: form, names, tempo and swing. */
export class Signs {
  private readonly jumps = new Map<number, XmlElement>();
  /** Version 2 ends a volta with a later element that has its id. */
  private readonly openVoltas = new Map<string | undefined, { from: number; volta: XmlElement }>();

  constructor(private readonly bars: WrittenBar[]) {}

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
      case 'Jump':
        this.jumps.set(place.bar, element);
        break;
      case 'Tempo':
        return this.readTempo(element, bar, place.tick);
      case 'StaffText':
      case 'SystemText':
        return this.readSwing(elementAt(element, 'swing'), bar);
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
          until: exit ? coda || 'fine' : 'end',
          withRepeats: textAt(jump, 'playRepeats') === '1',
        };
    }
  }

  /** MuseScore does not nest repeats: an opening sign replaces one that is still open. */
  flattenRepeats(): void {
    let open: WrittenBar | undefined;
    for (const bar of this.bars) {
      if (bar.repeatStart && open) open.repeatStart = false;
      if (bar.repeatStart) open = bar;
      if (bar.repeatTimes !== undefined) open = undefined;
    }
  }

  private readTempo(tempo: XmlElement, bar: WrittenBar, tick: number): void {
    const bpm = Number((60 * (numberAt(tempo, 'tempo') ?? 0)).toFixed(2));
    if (bpm > 0 && textAt(tempo, 'play') !== '0') bar.tempos.push({ tick, bpm });
  }

  private readSwing(swing: XmlElement | undefined, bar: WrittenBar): void {
    if (!swing) return;
    const { unit, ratio } = swing.attributes;
    bar.swing = { percent: unit ? (toNumber(ratio) ?? 60) : 50, unit: unit === '16th' ? 16 : 8 };
  }

  private readSpanner(spanner: XmlElement, bar: WrittenBar, place: Place): void {
    const next = elementAt(spanner, 'next', 'location');
    const [bars, ticks] = [numberAt(next, 'measures') ?? 0, ticksOfFraction(textAt(next, 'fractions')) ?? 0];
    const volta = elementAt(spanner, 'Volta');
    if (volta) this.markEnding(volta, place.bar, { bar: place.bar + bars, tick: place.tick + ticks });
    const change = elementAt(spanner, 'GradualTempoChange');
    if (!change || textAt(change, 'play') === '0') return;
    const usual = /^(accel|string|precip)/.test(textAt(change, 'tempoChangeType'))
      ? TEMPO_FACTORS.faster
      : TEMPO_FACTORS.slower;
    const rampTicks = this.bars
      .slice(place.bar, place.bar + bars)
      .reduce((sum, { lengthTicks }) => sum + lengthTicks, ticks);
    bar.tempos.push({
      tick: place.tick,
      factor: numberAt(change, 'tempoChangeFactor') || usual,
      rampTicks: Math.max(PPQ, rampTicks),
    });
  }

  private markEnding(volta: XmlElement, from: number, end: Place): void {
    const passes = (textAt(volta, 'endings').match(/\d+/g) ?? []).map(Number);
    if (passes.length === 0) return;
    for (const bar of this.bars.slice(from, Math.max(from + 1, end.bar + (end.tick > 0.5 ? 1 : 0))))
      bar.ending = passes;
  }
}
