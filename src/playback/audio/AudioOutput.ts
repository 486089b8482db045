import type { Drum, Project } from '../../music/model/types';
import { messageOf } from '../../music/model/UserError';
import { clickVoices } from './clickVoices';
import { Mixer } from './Mixer';
import { SoundBank } from './SoundBank';
import { drumVoices } from './strikes';
import { Context, setContext } from './tone';
import { VoiceQueue } from './VoiceQueue';

const PULSE_SECONDS = 0.02;
/** The audio thread may already be rendering this far past `currentTime`. */
const RENDER_MARGIN_SECONDS = 0.008;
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
  /** Native, because Tone's default wrapper hides `getOutputTimestamp`. */
  readonly context = new AudioContext({ latencyHint: 'interactive' });
  readonly bank = new SoundBank(this.context);
  readonly mixer: Mixer;
  readonly voices: VoiceQueue;
  readonly clicks = new VoiceQueue(clickVoices(this.context));
  /** Settles when the sounds last asked for have loaded or failed. */
  loaded: Promise<void> = Promise.resolve();
  private project: Project | undefined;
  private retryTimer: ReturnType<typeof setTimeout> | undefined;
  private wanted = false;

  constructor(private readonly events: AudioEvents) {
    const tone = new Context({ context: this.context, lookAhead: 0, updateInterval: PULSE_SECONDS });
    setContext(tone);
    tone.on('tick', () => events.onPulse());
    this.mixer = new Mixer(tone, this.context, { reverb: true, dynamics: true });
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
    if (drumsChanged || before.kit !== project.kit) this.loadSounds(RETRY_MS.first);
  }

  audition(drum: Drum, velocity: number): void {
    const strike = (): void => {
      this.voices.addLive({
        id: '',
        drum,
        velocity,
        seconds: this.context.currentTime + this.mixer.latencySeconds,
      });
    };
    void this.wake();
    if (this.bank.soundOf(drum)) strike();
    else void this.loaded.then(strike);
  }

  private loadSounds(retryMs: number): void {
    clearTimeout(this.retryTimer);
    if (!this.project) return;
    const loaded: Promise<void> = this.bank
      .load(this.project.kit, this.project.drums)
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
      .then(() => this.events.onSoundsChanged());
    this.loaded = loaded;
  }
}
