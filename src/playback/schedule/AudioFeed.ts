import type { Drum, Ticks } from '../../music/model/types';
import { strikeOf } from '../audio/strikes';
import type { Strike } from '../audio/Voice';
import { barsBetween, clicksIn } from './metronome';
import type { Run } from './Run';

/** Long enough that a page frozen for most of a second does not stumble. */
const AHEAD_SECONDS = 1.2;
/** Under another device's clock the far future is unknown. */
const LED_AHEAD_SECONDS = 0.1;
/** How far back to look for a queued stroke that an edit has moved earlier. */
const LOOK_BACK_SECONDS = 0.25;

export interface StrikeQueue {
  add(strikes: Strike[], earliestSeconds: number): void;
  replace(strikes: Strike[], earliestSeconds: number): void;
}

/** Keeps the drums and the metronome queued ahead of a run. */
export class AudioFeed {
  private fedTick: Ticks;

  constructor(
    private readonly run: Run,
    private readonly queues: { voices: StrikeQueue; clicks: StrikeQueue },
    private readonly isHeard: (drum: Drum) => boolean,
  ) {
    this.fedTick = run.firstTick;
  }

  /** What is already late is dropped, never fired in a burst. */
  advance(earliestSeconds: number): void {
    const from = Math.max(this.fedTick, this.run.tickFrom(earliestSeconds) - 1);
    const to = this.horizon(earliestSeconds);
    if (to > from) this.feed('add', from, to, earliestSeconds);
  }

  /** After a change: brings what is queued into line. */
  revise(earliestSeconds: number): void {
    this.feed(
      'replace',
      this.run.tickFrom(earliestSeconds - LOOK_BACK_SECONDS),
      this.horizon(earliestSeconds),
      earliestSeconds,
    );
  }

  /** For a start that was ordered too late to be on time: what is overdue sounds now rather than never. */
  catchUp(earliestSeconds: number): void {
    this.feed('add', this.fedTick, Math.max(this.fedTick + 1, this.horizon(earliestSeconds)), -Infinity);
  }

  private horizon(seconds: number): Ticks {
    return this.run.tickFrom(seconds + (this.run.led ? LED_AHEAD_SECONDS : AHEAD_SECONDS));
  }

  private feed(how: keyof StrikeQueue, from: Ticks, to: Ticks, earliestSeconds: number): void {
    const { run } = this;
    const notes = run.notesBetween(from, to).filter(({ drum }) => this.isHeard(drum));
    this.queues.voices[how](
      notes.map((note) => strikeOf(note, run.tempo)),
      earliestSeconds,
    );
    const bars = [
      ...run.countIn,
      ...(run.snapshot.metronome ? barsBetween(run.timeline, Math.max(from, run.startTick), to) : []),
    ];
    this.queues.clicks[how](clicksIn(bars, Math.max(from, run.firstTick), to, run.tempo), earliestSeconds);
    this.fedTick = to;
  }
}
