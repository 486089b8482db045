import type { Drum, Ticks } from '../../music/model/types';
import { soundingKeyOf, strikesOf } from '../audio/strikes';
import type { Strike } from '../audio/Voice';
import { barsBetween, clicksIn, clicksInBar } from './metronome';
import type { Run } from './Run';

/** Long enough that a page frozen for most of a second does not stumble. */
const AHEAD_SECONDS = 1.2;
/** Under another device's clock the far future is unknown. */
const LED_AHEAD_SECONDS = 0.1;
/** How far back to look for a queued stroke that an edit has moved earlier. */
const LOOK_BACK_SECONDS = 0.25;
/** A hit painted just ahead of the playhead may be inside the output's latency. It sounds up to this late. */
const GRACE_SECONDS = 0.035;
/** The opening beat, with any strokes that feel has put just behind it. */
const OPENING_TICKS = 40;
/** Later than this it would be heard as another beat, and is left out. */
const OPENING_LATE_SECONDS = 0.1;

export interface StrikeQueue {
  add(strikes: Strike[], earliestSeconds: number): void;
  replace(strikes: Strike[], earliestSeconds: number, dueSeconds: number): void;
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
    if (to > from) this.feed(from, to, (queue, strikes) => queue.add(strikes, earliestSeconds));
  }

  /** After a change: brings what is queued into line. `heardSeconds` is where the playhead is. */
  revise(earliestSeconds: number, heardSeconds: number): void {
    const dueSeconds = Math.min(earliestSeconds, Math.max(heardSeconds, earliestSeconds - GRACE_SECONDS));
    const from = this.run.tickFrom(earliestSeconds - LOOK_BACK_SECONDS);
    this.feed(from, this.horizon(earliestSeconds), (queue, strikes) =>
      queue.replace(strikes, earliestSeconds, dueSeconds),
    );
  }

  /** For a start that was ordered too late to be on time: the opening beat sounds late, and nothing after it does. */
  catchUp(earliestSeconds: number): void {
    const opening = this.fedTick;
    this.feed(opening, opening + OPENING_TICKS, (queue, strikes) =>
      queue.add(strikes, earliestSeconds - OPENING_LATE_SECONDS),
    );
  }

  private horizon(seconds: number): Ticks {
    return this.run.tickFrom(seconds + (this.run.led ? LED_AHEAD_SECONDS : AHEAD_SECONDS));
  }

  private feed(from: Ticks, to: Ticks, hand: (queue: StrikeQueue, strikes: Strike[]) => void): void {
    const { run } = this;
    const notes = run.notesBetween(from, to, (drum) =>
      this.isHeard(drum) ? soundingKeyOf(drum) : undefined,
    );
    hand(this.queues.voices, strikesOf(notes, run.controlsBetween(from, to), run.tempo));
    hand(this.queues.clicks, this.clicksBetween(Math.max(from, run.firstTick), to));
    this.fedTick = to;
  }

  private clicksBetween(fromTick: Ticks, toTick: Ticks): Strike[] {
    const { run } = this;
    const { metronome, click, project } = run.snapshot;
    const played = metronome ? barsBetween(run.timeline, Math.max(fromTick, run.startTick), toTick) : [];
    const sounding = click?.silentBars
      ? played.filter(({ endTick }) => clicksInBar(run.barsDoneAt(endTick - 1), click))
      : played;
    const between = click && { subdivision: click.subdivision, swing: project.swing };
    return clicksIn([...run.countIn, ...sounding], { fromTick, toTick }, run.tempo, between);
  }
}
