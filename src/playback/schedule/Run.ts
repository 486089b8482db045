import { clamp } from '../../music/model/limits';
import type { Project, TempoMark, Ticks } from '../../music/model/types';
import { PEDAL_CONTROLLER } from '../../music/notes/controlPoints';
import { controlsBetween, controlsInForce, type Control } from '../../music/notes/controlsBetween';
import { notesBetween, type Note, type NoteOptions } from '../../music/notes/notesBetween';
import { PPQ } from '../../music/time/meter';
import { TempoMap } from '../../music/time/TempoMap';
import { endTickOf, spanAt, type Bar, type Timeline } from '../../music/time/timeline';
import { countInBars, type ClickStyle } from './metronome';
import { barsEnded, pacedTempos, type Pace } from './pace';
import { continuedTimeline, startingTimeline, type Plan } from './plan';

/** Times this far back stay known, for the playhead and for recording. */
const HISTORY_SECONDS = 2;

/** The key that a drum has at one destination, or undefined if it does not go there. */
type KeyOf = NonNullable<NoteOptions['keyOf']>;

/** All that playback knows of the app. It is handed a new one whenever anything changes. */
export interface Snapshot extends Pick<NoteOptions, 'fill'>, Pace {
  project: Project;
  plan: Plan;
  /** Fill was tapped, and lasts until this tick. */
  fillEndTick?: Ticks;
  metronome: boolean;
  click?: ClickStyle;
  countInBars: number;
  /** Drums that the player plays, and playback does not. */
  leftOutIds?: string[];
  /** Steps just recorded, which the player has already sounded by hand on this pass. */
  playedByHand?: { drumId: string; gridTick: Ticks }[];
}

/** One stretch of playback, from Play to Stop: which notes there are, and when each tick falls. */
export class Run {
  timeline: Timeline;
  tempo: TempoMap;
  readonly countIn: Bar[];
  /** Another device sets the tempo. */
  led = false;
  /** Called with each note as a device is sent it. */
  onSent: ((note: Note) => void) | undefined;
  /** Steps before this may be with a device, though their place has not come: Feel or a nudge has sent them early. */
  private sentStepTick = -Infinity;
  /** Kept, because what is worked out from a timeline is remembered by its identity. */
  private song: Timeline | undefined;
  /** The bars that had ended by a recent tick. A timeline forgets its past, so they cannot be counted afresh. */
  private counted: { tick: Ticks; bars: number };
  /** The bars that had ended when the trainer was turned on. */
  private untrainedBars = 0;

  /** The count-in, or else the music, begins at `firstSeconds`. */
  constructor(
    public snapshot: Snapshot,
    readonly startTick: Ticks,
    firstSeconds: number,
  ) {
    this.timeline = startingTimeline(snapshot.project, snapshot.plan, startTick);
    const span = spanAt(this.timeline, startTick);
    // A pickup has a short meter of its own, and is counted in by the bar that it leads to.
    const isPickup = snapshot.project.pickup && span?.section?.index === 0 && span.section.originBar === 0;
    const meter = ((isPickup && this.timeline.song?.[1]) || span)?.pattern.meter;
    this.countIn = meter ? countInBars(meter, snapshot.countInBars, startTick) : [];
    this.counted = { tick: startTick, bars: 0 };
    const countInSeconds = -new TempoMap(this.temposFrom(startTick)).secondsAt(this.firstTick);
    this.tempo = new TempoMap(this.temposFrom(startTick), firstSeconds + countInSeconds);
  }

  get firstTick(): Ticks {
    return this.countIn[0]?.startTick ?? this.startTick;
  }

  get endTick(): Ticks {
    return endTickOf(this.timeline);
  }

  /** The first tick that is not before `seconds`. */
  tickFrom(seconds: number): Ticks {
    return Math.ceil(this.tempo.tickAt(seconds));
  }

  /** How many bars of this run have ended by `tick`, which must not lie far in the past. */
  barsDoneAt(tick: Ticks): number {
    const { timeline, counted } = this;
    return counted.bars + barsEnded(timeline, counted.tick, tick) - barsEnded(timeline, tick, counted.tick);
  }

  /** The notes of one destination. */
  notesBetween(fromTick: Ticks, toTick: Ticks, keyOf: KeyOf): Note[] {
    const from = Math.max(fromTick, this.startTick);
    if (from >= toTick) return [];
    const { project, fill } = this.snapshot;
    const notes = notesBetween(project, this.timeline, from, toTick, { fill, keyOf });
    const restingPedal = this.pedalAt(from);
    for (const note of notes) note.pedal ??= restingPedal;
    return this.withoutHandPlayed(notes);
  }

  /** The player's own part is left to them, and a stroke just recorded has been heard once already on this pass. */
  withoutHandPlayed(notes: Note[]): Note[] {
    const { playedByHand = [], leftOutIds = [] } = this.snapshot;
    return notes.filter(
      (note) =>
        !leftOutIds.includes(note.drum.id) &&
        !playedByHand.some(({ drumId, gridTick }) => drumId === note.drum.id && gridTick === note.gridTick),
    );
  }

  controlsBetween(fromTick: Ticks, toTick: Ticks): Control[] {
    const { project, fill } = this.snapshot;
    const from = Math.max(fromTick, this.startTick);
    return from < toTick ? controlsBetween(project, this.timeline, from, toTick, { fill }) : [];
  }

  /** The values that the controllers would have at `tick`, had the song been played from its top. */
  controlsInForce(tick: Ticks): Control[] {
    const { project, fill } = this.snapshot;
    const { song } = this.timeline;
    const span = spanAt(this.timeline, tick);
    if (!song || !span?.section) return controlsInForce(project, this.timeline, tick, { fill });
    if (this.song?.spans !== song) this.song = { spans: song };
    const songTick = span.section.songTick + tick - span.startTick;
    return controlsInForce(project, this.song, songTick, { fill }).map((control) => ({ ...control, tick }));
  }

  /** The hat pedal, which may last have moved in a part of the song that this run does not hold. */
  pedalAt(tick: Ticks): number | undefined {
    return this.controlsInForce(tick).findLast(({ controller }) => controller === PEDAL_CONTROLLER)?.value;
  }

  noteSent(note: Note): void {
    this.sentStepTick = Math.max(this.sentStepTick, note.gridTick + 1);
    this.onSent?.(note);
  }

  /** Takes a new snapshot. Ticks before `settledTick` keep their times, since a device may already hold their notes. */
  update(snapshot: Snapshot, settledTick: Ticks): void {
    const pivot = Math.max(settledTick, this.counted.tick);
    this.counted = { tick: pivot, bars: this.barsDoneAt(pivot) };
    if (!this.snapshot.trainer) this.untrainedBars = this.counted.bars;
    this.snapshot = snapshot;
    const freeTick = clamp(this.sentStepTick, { min: pivot, max: pivot + PPQ / 4 });
    const { scatterShiftTicks } = this.timeline;
    const { project, plan, fillEndTick } = snapshot;
    const next = continuedTimeline(this.timeline, project, plan, freeTick);
    const spans = next.spans.map((span) =>
      span.fillEndTick === fillEndTick ? span : { ...span, fillEndTick },
    );
    this.timeline = { ...next, spans, scatterShiftTicks };
    const oldestTick = this.tempo.tickAt(this.tempo.secondsAt(settledTick) - HISTORY_SECONDS);
    if (!this.led) this.tempo.redirect(this.temposFrom(pivot), oldestTick);
  }

  /** Hands the tempo to another device, which puts `mark.tick` at `seconds`. */
  follow(mark: TempoMark, seconds: number): void {
    this.led = true;
    this.tempo = new TempoMap([mark].values(), seconds);
  }

  private temposFrom(tick: Ticks): Iterator<TempoMark, undefined> {
    return pacedTempos(this.timeline, tick, this.snapshot, this.counted.bars - this.untrainedBars);
  }
}
