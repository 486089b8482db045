import type { Playing, Strike } from './Voice';

/** A finished stroke is remembered this long, so that an edit that moves it later cannot sound it twice. */
const MEMORY_SECONDS = 1;
/** Strokes closer than this were struck together, and do not choke each other. */
const TOGETHER_SECONDS = 0.001;

export interface VoiceMaker {
  /** Anything that differs whenever the strike's recording does. Undefined while there is none. */
  soundOf(strike: Strike): unknown;
  start(strike: Strike): Playing | undefined;
}

interface Queued {
  strike: Strike;
  sound: unknown;
  playing: Playing | undefined;
}

function soundsTheSame(a: Strike, b: Strike): boolean {
  return (
    Math.abs(a.seconds - b.seconds) < 1e-5 &&
    Math.abs((a.releaseSeconds ?? 0) - (b.releaseSeconds ?? 0)) < 1e-5 &&
    a.velocity === b.velocity &&
    a.drum.sample === b.drum.sample &&
    a.drum.chokeGroup === b.drum.chokeGroup &&
    a.drum.mix.tuneSemitones === b.drum.mix.tuneSemitones &&
    a.drum.mix.decay === b.drum.mix.decay
  );
}

/** The strokes handed to Web Audio. After an edit it touches only those that changed. */
export class VoiceQueue {
  private readonly queued = new Map<string, Queued>();
  private readonly live = new Set<Queued>();

  constructor(private readonly maker: VoiceMaker) {}

  /** Queues those that are new and not before `earliestSeconds`. */
  add(strikes: Strike[], earliestSeconds: number): void {
    for (const strike of strikes) {
      if (strike.seconds >= earliestSeconds && !this.queued.has(strike.id))
        this.queued.set(strike.id, this.start(strike));
    }
    this.settle(earliestSeconds);
  }

  /** A stroke played by hand, which no later `replace` takes back. */
  addLive(strike: Strike): void {
    this.live.add(this.start(strike));
    this.settle(strike.seconds);
  }

  /** Makes what is still to sound match `strikes`. They may reach into the past, to say where a stroke has moved. New ones from `dueSeconds` on sound even if they must be a little late. */
  replace(strikes: Strike[], earliestSeconds: number, dueSeconds = earliestSeconds): void {
    const wanted = new Map(strikes.map((strike) => [strike.id, strike]));
    for (const [id, { strike, sound, playing }] of this.queued) {
      if (strike.seconds < earliestSeconds) continue;
      const next = wanted.get(id);
      const tooLateToMove = next !== undefined && next.seconds < earliestSeconds;
      if (tooLateToMove || (next && soundsTheSame(strike, next) && sound === this.maker.soundOf(next)))
        continue;
      playing?.cancel();
      this.queued.delete(id);
    }
    this.add(strikes, dueSeconds);
  }

  /** Cancels what has not sounded. The rest rings on, and its ids are free for the next run. */
  stop(earliestSeconds: number): void {
    this.replace([], earliestSeconds);
    for (const voice of this.queued.values()) this.live.add(voice);
    this.queued.clear();
  }

  /** Fades out everything that rings. */
  silence(seconds: number): void {
    this.stop(seconds);
    for (const { playing } of this.live) playing?.chokeAt(seconds);
    this.live.clear();
  }

  private start(strike: Strike): Queued {
    return { strike, sound: this.maker.soundOf(strike), playing: this.maker.start(strike) };
  }

  private settle(nowSeconds: number): void {
    const over = ({ strike, playing }: Queued): boolean =>
      (playing?.endSeconds ?? strike.seconds) + MEMORY_SECONDS < nowSeconds;
    for (const [id, voice] of this.queued) if (over(voice)) this.queued.delete(id);
    for (const voice of this.live) if (over(voice)) this.live.delete(voice);

    const choking = [...this.queued.values(), ...this.live].filter(
      ({ strike }) => strike.drum.chokeGroup > 0,
    );
    const next = new Map<number, { seconds: number; chokedAt: number }>();
    for (const { strike, playing } of choking.sort((a, b) => b.strike.seconds - a.strike.seconds)) {
      const later = next.get(strike.drum.chokeGroup) ?? { seconds: Infinity, chokedAt: Infinity };
      const chokedAt = later.seconds - strike.seconds < TOGETHER_SECONDS ? later.chokedAt : later.seconds;
      playing?.chokeAt(chokedAt);
      next.set(strike.drum.chokeGroup, { seconds: strike.seconds, chokedAt });
    }
  }
}
