import type { Drum, Ticks } from '../model/types';
import { endTickOf } from '../time/timeline';
import type { Mark } from './Mark';
import { chosenDrums, myPart } from './myPart';
import { outcomesOf, reachesOn, type Judged, type Lesson } from './outcomes';
import { passEndWithin, passTicksAt } from './passes';
import { placeOf } from './placeOf';
import { summarise, type Summary } from './summarise';
import { drumMeantBy, surfaceOf } from './surfaces';
import { writtenHits, type Beat, type WrittenHit } from './writtenHits';

export interface Pass extends Summary {
  endTick: Ticks;
  bpm: number;
  /** It was not begun or left part-way. */
  whole: boolean;
}

const isPlayed = ({ verdict }: Mark): boolean => verdict !== 'missed';

/** Judges one stretch of playing along, as it happens. A verdict may change until the strokes around it are in. */
export class Judge {
  private hits: WrittenHit[] = [];
  private strokes: Beat[] = [];
  private readTick: Ticks;
  private passStartTick: Ticks;
  /** No pass ends between its start and here. */
  private searchedTick: Ticks;
  private thisPass: Judged[] = [];
  private lastPass: Judged[] = [];
  private unsettled: Judged[] = [];
  /** Marks from before this have given way to the pass after them. */
  private shownFromTick = -Infinity;

  constructor(private readonly startTick: Ticks) {
    this.readTick = this.passStartTick = this.searchedTick = startTick;
  }

  /** Every verdict of the last time round, oldest first. A roll has one for each of its strokes. */
  get marks(): Mark[] {
    return [...this.lastPass, ...this.thisPass, ...this.unsettled].filter(
      ({ playedTick }) => playedTick >= this.shownFromTick,
    );
  }

  /** Takes a stroke. One on a drum that is not the player's, or in the count-in, is let be. */
  hear(lesson: Lesson, pad: Drum, tick: number): void {
    const { project, myDrumIds } = lesson;
    const drum = drumMeantBy(pad, project);
    const isMine = drum
      ? myPart(project, myDrumIds).some((mine) => surfaceOf(mine) === surfaceOf(drum))
      : chosenDrums(project, myDrumIds).length === 0;
    const place = placeOf(lesson, (drum ?? pad).id, Math.max(this.startTick, Math.round(tick)));
    if (!isMine || !place || reachesOn(lesson, tick, 1) < this.startTick) return;
    this.strokes.push({ surface: surfaceOf(drum ?? pad), tick, place });
    this.strokes.sort((a, b) => a.tick - b.tick);
  }

  /** Brings the marks up to date, given every stroke up to `tick`. Returns the passes that have ended. */
  advance(lesson: Lesson, tick: number): Pass[] {
    const aheadTick = Math.ceil(reachesOn(lesson, Math.max(tick, this.strokes.at(-1)?.tick ?? tick), 1));
    if (aheadTick > this.readTick) {
      const part = myPart(lesson.project, lesson.myDrumIds);
      this.hits.push(...writtenHits(lesson, part, this.readTick, aheadTick));
      this.hits.sort((a, b) => a.tick - b.tick);
      this.readTick = aheadTick;
    }
    const [dueTick, settledTick] = [reachesOn(lesson, tick, -1), reachesOn(lesson, tick, -2)];
    this.settle(lesson, dueTick, settledTick);
    this.shownFromTick = this.readTick - passTicksAt(lesson.timeline, tick);
    return this.endPasses(lesson, settledTick);
  }

  /**
   * Playback has stopped at `tick`. A pass that it cut short counts only if there was no other, and only as far as the
   * player got. The marks are then those of the last pass that counted.
   */
  finish(lesson: Lesson, tick: number): Pass[] {
    const passes = this.advance(lesson, tick);
    this.settle(lesson, Infinity, Infinity);
    passes.push(...this.endPasses(lesson, Math.min(tick, endTickOf(lesson.timeline))));
    const played = this.thisPass.slice(0, this.thisPass.findLastIndex(isPlayed) + 1);
    if (this.lastPass.length === 0 && played.length > 0) {
      this.lastPass = played;
      passes.push({
        ...summarise(played),
        endTick: Math.floor(tick),
        bpm: lesson.tempo.bpmAt(tick),
        whole: false,
      });
    }
    this.thisPass = [];
    this.shownFromTick = -Infinity;
    return passes;
  }

  /** A hit before `dueTick` that has no stroke is missed, and whatever lies before `settledTick` is final. */
  private settle(lesson: Lesson, dueTick: number, settledTick: number): void {
    const surfaces = new Set([...this.hits, ...this.strokes].map(({ surface }) => surface));
    const on = <Some extends Beat>(beats: Some[], wanted: string): Some[] =>
      beats.filter(({ surface }) => surface === wanted);
    const outcomes = [...surfaces]
      .flatMap((surface) => outcomesOf(lesson, on(this.hits, surface), on(this.strokes, surface)))
      .filter(({ beat, stroke }) => stroke || beat.tick < dueTick)
      .sort((a, b) => a.beat.tick - b.beat.tick);
    const settled = outcomes.filter(({ beat }) => beat.tick < settledTick);
    const done = new Set(settled.flatMap(({ beat, stroke }) => [beat, stroke]));
    this.hits = this.hits.filter((hit) => !done.has(hit));
    this.strokes = this.strokes.filter((stroke) => !done.has(stroke));
    this.thisPass.push(...settled.flatMap(({ mark }) => mark ?? []));
    this.unsettled = outcomes.slice(settled.length).flatMap(({ mark }) => mark ?? []);
  }

  /** A pass in which nothing was played was only listened to, and is not reported. */
  private endPasses({ timeline, tempo }: Lesson, settledTick: number): Pass[] {
    const passes: Pass[] = [];
    const toTick = Math.min(Math.floor(settledTick), ...this.hits.map(({ place }) => place.playedTick));
    for (;;) {
      const endTick = passEndWithin(timeline, this.searchedTick, toTick);
      if (endTick === undefined) break;
      const count = this.thisPass.filter(({ playedTick }) => playedTick < endTick).length;
      const marks = this.thisPass.sort((a, b) => a.playedTick - b.playedTick).splice(0, count);
      const fullTicks = passTicksAt(timeline, endTick - 1);
      const whole = fullTicks === Infinity || endTick - this.passStartTick >= fullTicks;
      if (marks.some(isPlayed)) {
        this.lastPass = marks;
        passes.push({ ...summarise(marks), endTick, bpm: tempo.bpmAt(endTick - 1), whole });
      }
      this.passStartTick = this.searchedTick = endTick;
    }
    this.searchedTick = Math.max(this.searchedTick, toTick);
    return passes;
  }
}
