// The rest of Tone would make a context of its own on load, and bring a large wrapper for it.
import { Ticker } from 'tone/build/esm/core/clock/Ticker.js';
import type { Drum, Project } from '../../music/model/types';
import { messageOf, UserError } from '../../music/model/UserError';
import { PEDAL_CONTROLLER } from '../../music/notes/controlPoints';
import type { Control } from '../../music/notes/controlsBetween';
import { clickVoices } from './clickVoices';
import { drumVoices } from './drumVoices';
import { Mixer, usesEffects } from './Mixer';
import { noteOf, SoundBank, type SoundLoaders } from './SoundBank';
import { dampingOf } from './strikes';
import { struckDrums, writtenVelocities } from './struckDrums';
import { VoiceQueue } from './VoiceQueue';

const PULSE_SECONDS = 0.02;
/** The audio thread may already be rendering this far past `currentTime`. */
const RENDER_MARGIN_SECONDS = 0.008;
const HAND_NOTE_SECONDS = 0.6;
const RETRY_MS = { first: 1000, longest: 30_000 };

export interface AudioEvents {
  /** From a worker's timer, which keeps its rate in a hidden tab. */
  onPulse(): void;
  onSoundsChanged(): void;
  /** Undefined once the trouble has passed. */
  onTrouble(message: string | undefined): void;
}

/** The live audio context, its graph and its sounds. */
export class AudioOutput {
  readonly context = new AudioContext({ latencyHint: 'interactive' });
  readonly mixer = new Mixer(this.context, { reverb: true, dynamics: true });
  readonly voices: VoiceQueue;
  readonly clicks = new VoiceQueue(clickVoices(this.context));
  /** Settles when the sounds last asked for have loaded or failed. */
  loaded: Promise<void> = Promise.resolve();
  /** Settles sooner, with the drums that have hits. The opening beat's idle cymbals are over half of its sounds' weight. */
  playable: Promise<void> = Promise.resolve();
  private onPlayable: (() => void) | undefined;
  private readonly bank: SoundBank;
  /** Drums with no lane, such as the pads of an e-kit, whose sounds are kept ready. */
  private guests: Drum[] = [];
  private project: Project | undefined;
  private retryTimer: ReturnType<typeof setTimeout> | undefined;
  private wanted = false;

  constructor(
    private readonly events: AudioEvents,
    loaders: SoundLoaders,
  ) {
    new Ticker(() => events.onPulse(), 'worker', PULSE_SECONDS, this.context.sampleRate);
    this.bank = new SoundBank(this.context, loaders, {
      velocitiesOf: (drum) => (this.project ? writtenVelocities(this.project, drum) : []),
      // Strokes are queued many at a time, and one load serves them all.
      onLacking: () => {
        clearTimeout(this.retryTimer);
        this.retryTimer = setTimeout(() => this.loadSounds());
      },
    });
    this.voices = new VoiceQueue(drumVoices(this.mixer, this.bank));

    // A call, a locked screen or a change of output device suspends the context. Some browsers resume only in a gesture.
    const recover = (): void => void (this.wanted && this.wake());
    this.context.addEventListener('statechange', recover);
    navigator.mediaDevices?.addEventListener('devicechange', recover);
    for (const event of ['visibilitychange', 'pointerup', 'keydown'])
      document.addEventListener(event, recover, true);
  }

  /** The soonest time at which a new stroke can still leave the mixer whole. */
  get earliestSeconds(): number {
    return this.context.currentTime + this.mixer.latencySeconds + RENDER_MARGIN_SECONDS;
  }

  /** Call it inside the user's gesture, before any `await`. */
  wake(): Promise<void> {
    this.wanted = true;
    // Without a playback session, iOS is silent while the ring switch is off.
    const { audioSession } = navigator as { audioSession?: { type: string } };
    if (audioSession && audioSession.type !== 'playback') audioSession.type = 'playback';
    if (this.context.state === 'running') return Promise.resolve();
    return this.context.resume().catch((error: unknown) => {
      this.events.onTrouble(
        `The browser would not start the sound (${messageOf(error)}). Press Play to try again.`,
      );
    });
  }

  setProject(project: Project): void {
    const before = this.project;
    this.project = project;
    const drumsChanged = before?.drums !== project.drums;
    if (drumsChanged || before.master !== project.master) this.mixer.set(project);
    if (drumsChanged || before.kit !== project.kit || before.ownKit !== project.ownKit) this.loadSounds();
  }

  /** For when the stored kit has changed, come or gone. */
  reloadOwnKit(): void {
    this.bank.forgetOwnKit();
    this.loadSounds();
  }

  /** Keeps the sounds of these drums ready too, in place of the last list. */
  prepare(drums: Drum[]): void {
    this.guests = drums;
    this.loadSounds();
  }

  /** Sounds a drum as soon as the browser can. It need not be one of the project's. A pitched one plays its root. */
  audition(drum: Drum, velocity: number, pedal?: number): void {
    const strike = (): void => {
      const seconds = this.context.currentTime;
      const note = drum.pitched && { pitch: drum.pitched.root, releaseSeconds: seconds + HAND_NOTE_SECONDS };
      this.voices.addLive({ id: '', drum, velocity, pedal, seconds, byHand: true, ...note });
    };
    void this.wake();
    if (this.bank.soundOf(drum)) return strike();
    if (!this.project?.drums.some(({ id }) => id === drum.id))
      this.prepare([...this.guests.filter(({ id }) => id !== drum.id), drum]);
    void this.loaded.then(strike);
  }

  /** The note that a drum's sound has, as a MIDI note with a fraction. Undefined for a noisy one. */
  async noteOf(drum: Drum): Promise<number | undefined> {
    await this.loaded;
    const sound = this.bank.soundOf(drum);
    return sound && noteOf(sound);
  }

  /** A hand grabs the drum, if it is a cymbal. */
  choke(drum: Drum): void {
    this.damp({ controller: 'pressure', value: 127, drum });
  }

  /** Shutting the pedal stops a hat that rings open. */
  movePedal(value: number): void {
    this.damp({ controller: PEDAL_CONTROLLER, value, drum: undefined });
  }

  private damp(control: Omit<Control, 'tick'>): void {
    const damping = dampingOf(control, this.context.currentTime + RENDER_MARGIN_SECONDS);
    if (damping) this.voices.addLive(damping);
  }

  private async loadEffects(project: Project): Promise<void> {
    if (this.mixer.effects || !usesEffects(project)) return;
    this.mixer.effects = await import('./effects').catch((error: unknown) => {
      throw new UserError(`The mixer’s effects could not be loaded (${messageOf(error)}).`);
    });
    this.mixer.set(this.project ?? project);
  }

  private loadSounds(retryMs = RETRY_MS.first): void {
    clearTimeout(this.retryTimer);
    if (!this.project) return;
    // A load that overtakes another also ends the wait for that one.
    if (!this.onPlayable) this.playable = new Promise((resolve) => (this.onPlayable = resolve));
    const onLoaded = (): void => {
      this.events.onSoundsChanged();
      this.onPlayable?.();
      this.onPlayable = undefined;
    };
    const loaded: Promise<void> = Promise.all([
      this.loadEffects(this.project),
      this.bank.load(this.project, [...this.project.drums, ...this.guests], {
        drums: struckDrums(this.project),
        onLoaded,
      }),
    ])
      .then(
        () => this.loaded === loaded && this.events.onTrouble(undefined),
        (error: unknown) => {
          if (this.loaded !== loaded) return;
          this.events.onTrouble(`${messageOf(error)} Stickwork keeps trying.`);
          this.retryTimer = setTimeout(
            () => this.loadSounds(Math.min(2 * retryMs, RETRY_MS.longest)),
            retryMs,
          );
        },
      )
      // A load that was overtaken leaves its sounds to the later one.
      .then(() => (this.loaded === loaded ? this.events.onSoundsChanged() : this.loaded));
    this.loaded = loaded;
  }
}
