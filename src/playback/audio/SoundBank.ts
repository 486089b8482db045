import { VELOCITY } from '../../music/model/create';
import type { SampledKit } from '../../music/model/sounds';
import type { Drum, Project } from '../../music/model/types';
import { messageOf, UserError } from '../../music/model/UserError';
import { heardArticulationOf } from './ingredientsOf';
import { isSynthesised } from './kits';
import { Recording } from './Recording';
import { Sound, type Kits } from './Sound';

const FETCH_TIMEOUT_MS = 15_000;
/** Of a longer kit, only the layers that are struck are decoded. A minute of stereo takes 23 MB. */
const WHOLE_KIT_SECONDS = 6 * 60;

/** The way to the user's own sounds, which playback cannot reach by itself. */
export interface SoundLoaders {
  /** A copy, since decoding empties it. */
  loadSample(id: string): Promise<Uint8Array<ArrayBuffer>>;
  /** A built-in sound's file, by its path. Absent: it is fetched. */
  loadBuiltIn?(path: string): Promise<ArrayBuffer>;
  /** Undefined when this browser lacks it. */
  loadKit(id: string): Promise<SampledKit | undefined>;
}

export interface Striking {
  /** The velocities that a drum is expected to be struck at. */
  velocitiesOf(drum: Drum): number[];
  /** It was struck at another, whose layer the next `load` will bring. */
  onLacking?(): void;
}

interface FirstSounds {
  drums: Drum[];
  onLoaded(): void;
}

async function fetchBytes(path: string): Promise<ArrayBuffer> {
  const response = await fetch(path, { signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.arrayBuffer();
}

function secondsOf({ instruments }: SampledKit): number {
  const samples = instruments.flatMap(({ layers }) => layers.flatMap(({ takes }) => takes.flat()));
  const lengths = new Map(samples.map(({ id, endSeconds }) => [id, endSeconds]));
  return [...lengths.values()].reduce((sum, seconds) => sum + seconds, 0);
}

async function synthesised(id: string, sampleRate: number): Promise<AudioBuffer> {
  const samples = (await import('./synth/synthesise')).synthesise(id, sampleRate);
  const buffer = new AudioBuffer({ length: samples.length, sampleRate });
  buffer.copyToChannel(samples, 0);
  return buffer;
}

/** The note that a sound has when it is not transposed, if it has one. */
export async function noteOf(sound: Sound): Promise<number | undefined> {
  const { pitchOf } = await import('./pitchOf');
  const [part] = sound.partsOf({ velocity: VELOCITY.accent });
  if (!part) return undefined;
  const { buffer, startSeconds, endSeconds, semitones } = part;
  const { sampleRate } = buffer;
  const samples = buffer.getChannelData(0).subarray(startSeconds * sampleRate, endSeconds * sampleRate);
  const note = pitchOf(samples, sampleRate);
  return note === undefined ? undefined : note + semitones;
}

/** The decoded sounds of the drums in use, at one context's sample rate. */
export class SoundBank {
  private readonly recordings = new Map<string, Promise<Recording>>();
  private readonly sounds = new Map<string, Sound>();
  private readonly ownKits = new Map<string, Promise<SampledKit | undefined>>();
  private readonly isLong = new WeakMap<SampledKit, boolean>();
  /** For each drum that plays from a long kit. */
  private readonly velocities = new Map<string, Set<number>>();
  private loads = 0;

  constructor(
    private readonly context: BaseAudioContext,
    private readonly loaders: SoundLoaders,
    private readonly striking: Striking = { velocitiesOf: () => [] },
  ) {}

  /** A drum keeps its last sound until its next has loaded, so a change of kit leaves no gap. */
  soundOf(drum: Drum): Sound | undefined {
    const sound = this.sounds.get(drum.id);
    return sound?.articulation === heardArticulationOf(drum) ? sound : undefined;
  }

  /** The next `load` reads the user's kits afresh. */
  forgetOwnKit(): void {
    this.ownKits.clear();
  }

  /**
   * Loads what these drums lack and forgets the rest. If any fails it rejects, and the next call tries again. Those in
   * `first` have the connection to themselves until they are in. When there is no sound yet, their hardest strokes
   * come before the rest.
   */
  async load(project: Pick<Project, 'kit' | 'ownKit'>, drums: Drum[], first?: FirstSounds): Promise<void> {
    const load = ++this.loads;
    const isLatest = (): boolean => load === this.loads;
    const failures = new Map<Drum, unknown>();
    const loadOne = async (drum: Drum, hardestOnly: boolean): Promise<void> => {
      const whole = await this.kitsOf(drum.kit || drum.ownKit ? drum : project);
      const kits = { ...whole, partial: this.partialOf(drum, whole.own) };
      if (!isLatest() || this.sounds.get(drum.id)?.isFor(drum, kits)) return;
      const sound = new Sound(drum, { ...kits, hardestOnly });
      await Promise.all(
        [...sound.samples()].map(async ([id, builtIn]) => {
          const recording = await this.recordingOf(id, builtIn);
          // A synthesised voice is made with its tone.
          const tone = isSynthesised(id) ? 0 : drum.mix.tone;
          sound.recordings.set(id, tone ? new Recording(recording.buffer, tone) : recording);
        }),
      );
      if (drum.pitched) sound.note = await noteOf(sound);
      if (isLatest()) this.sounds.set(drum.id, sound);
    };
    const loadAll = (some: Drum[], hardestOnly = false): Promise<unknown> =>
      Promise.all(
        some.map((drum) => loadOne(drum, hardestOnly).catch((error: unknown) => failures.set(drum, error))),
      );
    if (first) {
      for (const hardestOnly of this.sounds.size === 0 ? [true, false] : [false]) {
        failures.clear();
        await loadAll(first.drums, hardestOnly);
        if (!isLatest()) return;
        first.onLoaded();
      }
    }
    await loadAll(drums.filter((drum) => !first?.drums.includes(drum)));

    if (failures.size === 0) return isLatest() ? this.keepOnly(drums) : undefined;
    const names = drums.filter((drum) => failures.has(drum)).map(({ name }) => name);
    const [reason] = failures.values();
    throw new UserError(`The sound of ${names.join(', ')} could not be loaded (${messageOf(reason)}).`);
  }

  private async kitsOf({ kit = 'acoustic', ownKit }: Pick<Drum, 'kit' | 'ownKit'>): Promise<Kits> {
    if (!ownKit) return { builtIn: kit, own: undefined };
    // A kit that cannot be read is as good as missing, and the acoustic one plays.
    const loading = this.ownKits.get(ownKit.id) ?? this.loaders.loadKit(ownKit.id).catch(() => undefined);
    this.ownKits.set(ownKit.id, loading);
    return { builtIn: 'acoustic', own: await loading };
  }

  private partialOf(drum: Drum, kit: SampledKit | undefined): Kits['partial'] {
    if (!kit) return undefined;
    if (!this.isLong.has(kit)) this.isLong.set(kit, secondsOf(kit) > WHOLE_KIT_SECONDS);
    if (!this.isLong.get(kit)) return undefined;
    const wanted = this.velocities.get(drum.id) ?? new Set<number>([VELOCITY.normal]);
    this.velocities.set(drum.id, wanted);
    for (const velocity of this.striking.velocitiesOf(drum)) wanted.add(velocity);
    const onLacking = (velocity: number): void => {
      if (wanted.has(velocity)) return;
      wanted.add(velocity);
      this.striking.onLacking?.();
    };
    return { velocities: [...wanted], onLacking };
  }

  private recordingOf(id: string, builtIn: boolean): Promise<Recording> {
    const decode = async (): Promise<Recording> => {
      if (isSynthesised(id)) return new Recording(await synthesised(id, this.context.sampleRate));
      const bytes = builtIn
        ? await (this.loaders.loadBuiltIn?.(id) ?? fetchBytes(id))
        : (await this.loaders.loadSample(id)).buffer;
      return new Recording(await this.context.decodeAudioData(bytes));
    };
    const loading = this.recordings.get(id) ?? decode();
    this.recordings.set(id, loading);
    loading.catch(() => this.recordings.delete(id));
    return loading;
  }

  private keepOnly(drums: Drum[]): void {
    for (const byDrum of [this.sounds, this.velocities])
      for (const id of byDrum.keys()) if (!drums.some((drum) => drum.id === id)) byDrum.delete(id);
    const used = new Set([...this.sounds.values()].flatMap(({ recordings }) => [...recordings.keys()]));
    for (const id of this.recordings.keys()) if (!used.has(id)) this.recordings.delete(id);
  }
}
