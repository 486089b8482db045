import { chokesOf, type Chokes } from './chokesOf';
import { Turns } from './Turns';
import type { Playing, Strike } from './Voice';

/** A finished stroke is remembered this long, so that an edit that moves it later cannot sound it twice. */
const MEMORY_SECONDS = 1;
/** Strokes closer than this were struck together, and do not choke each other. */
const TOGETHER_SECONDS = 0.001;

export interface VoiceMaker {
  /** Anything that differs whenever the strike's recording does. Undefined while there is none. */
  soundOf(strike: Strike): unknown;
  /** Chokes that the sound brings, beside the drum's own. */
  chokesOf?(strike: Strike): Chokes;
  /** Anything else that differs whenever strokes must be started afresh. */
  setup?(): unknown;
  start(strike: Strike, glidesFrom?: Playing): Playing | undefined;
}

interface Queued extends Chokes {
  strike: Strike;
  sound: unknown;
  setup: unknown;
  playing: Playing | undefined;
}

function soundsTheSame(a: Strike, b: Strike): boolean {
  return (
    Math.abs(a.seconds - b.seconds) < 1e-5 &&
    Math.abs((a.releaseSeconds ?? 0) - (b.releaseSeconds ?? 0)) < 1e-5 &&
    a.velocity === b.velocity &&
    a.pedal === b.pedal &&
    a.pitch === b.pitch &&
    a.glide === b.glide &&
    !a.drum.mix.duck === !b.drum.mix.duck &&
    a.locks === b.locks &&
    a.drum.chokeGroup === b.drum.chokeGroup &&
    a.drum.mix.tuneSemitones === b.drum.mix.tuneSemitones &&
    a.drum.mix.decay === b.drum.mix.decay
  );
}

/** The strokes handed to Web Audio. After an edit it touches only the drums that changed. */
export class VoiceQueue {
  private readonly queued = new Map<string, Queued>();
  private readonly live = new Set<Queued>();
  private readonly handTurns = new Turns();
  private turns = new Turns();

  constructor(private readonly maker: VoiceMaker) {}

  /** Queues those that are new and not before `earliestSeconds`. They must be in order. */
  add(strikes: Strike[], earliestSeconds: number): void {
    for (const strike of strikes) {
      if (strike.seconds >= earliestSeconds && !this.queued.has(strike.id))
        this.queued.set(strike.id, this.start(this.turns.give(strike)));
    }
    this.settle(earliestSeconds);
  }

  /** A stroke played by hand, which no later `replace` takes back. */
  addLive(strike: Strike): void {
    this.live.add(this.start(this.handTurns.give(strike)));
    this.settle(strike.seconds);
  }

  /** Makes what is still to sound match `strikes`. They may reach into the past, to say where a stroke has moved. New ones from `dueSeconds` on sound even if they must be a little late. */
  replace(strikes: Strike[], earliestSeconds: number, dueSeconds = earliestSeconds): void {
    const wanted = new Map(strikes.map((strike) => [strike.id, strike]));
    const movable = [...this.queued.values()].filter(
      ({ strike }) => Math.min(strike.seconds, wanted.get(strike.id)?.seconds ?? Infinity) >= earliestSeconds,
    );
    const setupNow = this.maker.setup?.();
    const isStale = ({ strike, sound, setup }: Queued): boolean => {
      const next = wanted.get(strike.id);
      return (
        !next || !soundsTheSame(strike, next) || sound !== this.maker.soundOf(next) || setup !== setupNow
      );
    };
    // One stroke more or fewer changes the turn of each after it, so all of that drum's are queued again.
    const changed = [
      ...movable.filter(isStale).map(({ strike }) => strike),
      ...strikes.filter(({ id, seconds }) => seconds >= dueSeconds && !this.queued.has(id)),
    ];
    const changedDrums = new Set(changed.map(({ drum }) => drum.id));
    for (const { strike, playing } of movable) {
      if (!changedDrums.has(strike.drum.id)) continue;
      playing?.cancel();
      this.turns.takeBack(strike);
      this.queued.delete(strike.id);
    }
    this.add(strikes, dueSeconds);
  }

  /** Cancels what has not sounded. The rest rings on. The next run has its ids and turns afresh, as a render does. */
  stop(earliestSeconds: number): void {
    this.replace([], earliestSeconds);
    for (const voice of this.queued.values()) this.live.add(voice);
    this.queued.clear();
    this.turns = new Turns();
  }

  /** Fades out everything that rings. */
  silence(seconds: number): void {
    this.stop(seconds);
    for (const { playing } of this.live) playing?.chokeAt(seconds);
    this.live.clear();
  }

  private start(strike: Strike): Queued {
    const own = chokesOf(strike);
    const sound = this.maker.soundOf(strike);
    const setup = this.maker.setup?.();
    if (strike.silent) return { strike, sound, setup, playing: undefined, ...own };
    const brought = this.maker.chokesOf?.(strike);
    return {
      strike,
      sound,
      setup,
      playing: this.maker.start(strike, strike.glide ? this.heldInto(strike) : undefined),
      stops: own.stops.concat(brought?.stops ?? []),
      stoppedBy: own.stoppedBy.concat(brought?.stoppedBy ?? []),
    };
  }

  /** The note of the same drum that is still held when this one starts. */
  private heldInto({ drum, seconds }: Strike): Playing | undefined {
    return [...this.queued.values()].findLast(
      ({ strike }) =>
        strike.drum.id === drum.id &&
        strike.seconds < seconds - TOGETHER_SECONDS &&
        (strike.releaseSeconds ?? 0) > seconds - TOGETHER_SECONDS,
    )?.playing;
  }

  private settle(nowSeconds: number): void {
    const over = ({ strike, playing }: Queued): boolean =>
      Math.max(playing?.endSeconds ?? 0, strike.releaseSeconds ?? strike.seconds) + MEMORY_SECONDS <
      nowSeconds;
    for (const [id, voice] of this.queued) if (over(voice)) this.queued.delete(id);
    for (const voice of this.live) if (over(voice)) this.live.delete(voice);

    const choking = [...this.queued.values(), ...this.live].filter(
      ({ stops, stoppedBy }) => stops.length + stoppedBy.length > 0,
    );
    // From the last stroke back, so each list of times has its soonest at the end.
    const stopTimes = new Map<string, number[]>();
    for (const { strike, playing, stops, stoppedBy } of choking.sort(
      (a, b) => b.strike.seconds - a.strike.seconds,
    )) {
      const nextStop = (word: string): number =>
        stopTimes.get(word)?.findLast((seconds) => seconds - strike.seconds >= TOGETHER_SECONDS) ?? Infinity;
      playing?.chokeAt(Math.min(...stoppedBy.map(nextStop)));
      for (const word of stops) {
        const times = stopTimes.get(word) ?? [];
        times.push(strike.seconds);
        stopTimes.set(word, times);
      }
    }
  }
}
