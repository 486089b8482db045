import { songTempoMap } from '../../music/backing/songBars';
import { isBackingHeard, type BackingTrack, type BandPart } from '../../music/model/backing';
import type { Project } from '../../music/model/types';
import { messageOf } from '../../music/model/UserError';
import type { TempoMap } from '../../music/time/TempoMap';
import type { TickRange } from '../../music/time/timeline';
import { faderGain } from '../audio/gains';
import { glide } from '../audio/glide';
import type { Inlet } from '../audio/Voice';
import type { Run } from '../schedule/Run';
import { bandSynth, type BandVoice } from './bandSounds';
import { bandNotesIn, passagesIn, trackSecondsAt, type Passage } from './passages';
import type { Stretcher } from './Stretcher';

/** A recording is queued far ahead, since it costs nothing, and so it plays on through a freeze. */
const AHEAD_SECONDS = { recording: 8, band: 1.2, led: 0.4 };
/** Long enough that a cut makes no click, and short enough to keep an attack. */
const FADE_SECONDS = 0.003;
/** A source that is started late plays late for good, so none is started nearer the present than this. */
const START_MARGIN_SECONDS = 0.025;
const IN_STEP_SECONDS = 0.0005;

export type BackingContents = AudioBuffer | BandPart[];
export type BackingLoader = (track: BackingTrack, sampleRate: number) => Promise<BackingContents>;

/** What a track must play from `earliestSeconds` on. With no run, nothing. */
interface Cue {
  run: Run | undefined;
  songTempo: TempoMap;
  earliestSeconds: number;
}

interface TrackPlayer {
  follow(cue: Cue): void;
  close?(): void;
}

function windowOf(run: Run, earliestSeconds: number, aheadSeconds: number): TickRange {
  const ahead = run.led ? AHEAD_SECONDS.led : aheadSeconds;
  return {
    fromTick: Math.max(run.startTick, run.tickFrom(earliestSeconds)),
    toTick: Math.min(run.endTick, run.tickFrom(earliestSeconds + ahead)),
  };
}

/** One passage of a recording, at its own speed. */
class Excerpt {
  endSeconds = Infinity;
  /** The page stalled while starting it. */
  readonly mayBeLate: boolean;
  private readonly source: AudioBufferSourceNode;
  private readonly fader: GainNode;

  constructor(
    buffer: AudioBuffer,
    output: AudioNode,
    readonly passage: Passage,
  ) {
    const { context } = output;
    // Between two samples the browser would interpolate, which dulls the sound.
    const onFrame = (seconds: number): number =>
      Math.round(seconds * context.sampleRate) / context.sampleRate;
    const leadSeconds = Math.min(FADE_SECONDS, passage.trackSeconds);
    const start = onFrame(
      Math.max(context.currentTime + START_MARGIN_SECONDS, passage.fromSeconds - leadSeconds),
    );
    this.source = new AudioBufferSourceNode(context, { buffer });
    this.fader = new GainNode(context, { gain: 0 });
    this.fader.gain.setTargetAtTime(1, start, leadSeconds / 4);
    this.source.connect(this.fader).connect(output);
    this.source.onended = () => this.fader.disconnect();
    this.source.start(start, Math.max(0, onFrame(trackSecondsAt(passage, start))));
    this.mayBeLate = context.currentTime > start - START_MARGIN_SECONDS / 2;
  }

  endAt(seconds: number): void {
    const fadeStart = (end: number): number => Math.max(0, end - FADE_SECONDS);
    this.fader.gain.cancelScheduledValues(fadeStart(Math.min(seconds, this.endSeconds)));
    this.fader.gain.setTargetAtTime(0, fadeStart(seconds), FADE_SECONDS / 4);
    this.source.stop(Math.max(0, seconds) + FADE_SECONDS);
    this.endSeconds = seconds;
  }
}

class RecordingPlayer implements TrackPlayer {
  private excerpts: Excerpt[] = [];
  private stretcher: Stretcher | undefined;
  private stretcherMade: Promise<void> | undefined;

  constructor(
    private readonly buffer: AudioBuffer,
    private readonly inlet: Inlet,
    private readonly onTrouble: (error: unknown) => void,
  ) {}

  prepareStretch(): Promise<void> {
    return (this.stretcherMade ??= import('./Stretcher')
      .then(async ({ Stretcher }) => void (this.stretcher = await Stretcher.of(this.buffer, this.inlet.node)))
      .catch(this.onTrouble));
  }

  follow({ run, songTempo, earliestSeconds }: Cue): void {
    const { latencySeconds } = this.inlet;
    const wanted = run
      ? passagesIn(run, songTempo, windowOf(run, earliestSeconds, AHEAD_SECONDS.recording))
      : [];
    const passages = wanted.map(({ fromSeconds, toSeconds, ...rest }) => ({
      ...rest,
      fromSeconds: fromSeconds - latencySeconds,
      toSeconds: toSeconds - latencySeconds,
    }));
    const isStretched = !!run && (run.led || changesSpeed(run.snapshot));
    if (isStretched) void this.prepareStretch();
    this.stretcher?.follow(isStretched ? passages : [], earliestSeconds);
    this.queue(isStretched ? [] : passages, earliestSeconds - latencySeconds);
  }

  close(): void {
    void this.stretcherMade?.then(() => this.stretcher?.close());
  }

  /** Keeps each excerpt that is still in step, and replaces the others. */
  private queue(passages: Passage[], earliestSeconds: number): void {
    const spare = new Set(this.excerpts.filter(({ endSeconds }) => endSeconds > earliestSeconds));
    this.excerpts = passages.flatMap((given) => {
      // Just after an edit of the tempo map, only the end of a passage is sure to lie on the new map.
      const trackSeconds = trackSecondsAt(given, given.toSeconds) - (given.toSeconds - given.fromSeconds);
      const passage = { ...given, trackSeconds: Math.max(0, trackSeconds), rate: 1 };
      if (trackSeconds >= this.buffer.duration) return [];
      const excerpt =
        [...spare].find(
          (old) =>
            !old.mayBeLate &&
            old.passage.fromSeconds < passage.fromSeconds + IN_STEP_SECONDS &&
            Math.abs(trackSecondsAt(old.passage, passage.fromSeconds) - passage.trackSeconds) <
              IN_STEP_SECONDS,
        ) ?? new Excerpt(this.buffer, this.inlet.node, passage);
      spare.delete(excerpt);
      const isNearlyDue =
        Math.min(excerpt.endSeconds, passage.toSeconds) < earliestSeconds + AHEAD_SECONDS.recording - 1;
      const isOff = Math.abs(excerpt.endSeconds - passage.toSeconds) > IN_STEP_SECONDS;
      if (excerpt.endSeconds === Infinity || (isNearlyDue && isOff)) excerpt.endAt(passage.toSeconds);
      return [excerpt];
    });
    for (const excerpt of spare)
      if (excerpt.endSeconds > earliestSeconds + 0.005) excerpt.endAt(earliestSeconds);
  }
}

class BandPlayer implements TrackPlayer {
  private readonly voices = new Map<string, BandVoice & { toSeconds: number }>();
  private readonly play: ReturnType<typeof bandSynth>;
  private run: Run | undefined;

  constructor(
    private readonly parts: BandPart[],
    { node, latencySeconds }: Inlet,
  ) {
    this.play = bandSynth(node, latencySeconds);
  }

  follow({ run, earliestSeconds }: Cue): void {
    const notes = run ? bandNotesIn(run, this.parts, windowOf(run, earliestSeconds, AHEAD_SECONDS.band)) : [];
    const wanted = new Map(notes.map((note) => [note.id, note]));
    for (const [id, voice] of this.voices) {
      const hasMoved = !(Math.abs((wanted.get(id)?.fromSeconds ?? NaN) - voice.fromSeconds) < 0.002);
      const isWrong = run !== this.run || (voice.fromSeconds > earliestSeconds + 0.005 && hasMoved);
      if (isWrong && voice.toSeconds > earliestSeconds) voice.release(earliestSeconds);
      if (isWrong || voice.toSeconds < earliestSeconds - 0.1) this.voices.delete(id);
    }
    this.run = run;
    for (const note of notes)
      if (!this.voices.has(note.id))
        this.voices.set(note.id, { ...this.play(note), toSeconds: note.toSeconds });
  }
}

function changesSpeed({ speedPercent = 100, trainer }: Run['snapshot']): boolean {
  return speedPercent !== 100 || trainer !== undefined;
}

interface Channel {
  fader: GainNode;
  loaded: Promise<void>;
  player?: TrackPlayer;
}

/** Plays a project's backing tracks along with a run. */
export class BackingPlayer {
  /** Settles when every track can play, or has failed. */
  loaded: Promise<unknown> = Promise.resolve();
  private readonly channels = new Map<string, Channel>();
  private song: { project: Project; tempo: TempoMap } | undefined;

  constructor(
    private readonly inlet: Inlet,
    private readonly load: BackingLoader,
    private readonly onTrouble: (message: string | undefined) => void,
  ) {}

  update(snapshot: Run['snapshot']): void {
    const { project } = snapshot;
    const { context } = this.inlet.node;
    const tracks = project.backing ?? [];
    if (this.song?.project !== project)
      this.song = tracks.length > 0 ? { project, tempo: songTempoMap(project) } : undefined;
    for (const [id, { fader, player }] of this.channels) {
      if (tracks.some((track) => track.id === id)) continue;
      fader.disconnect();
      player?.close?.();
      this.channels.delete(id);
      this.onTrouble(undefined);
    }
    const loads = tracks.map(async (track) => {
      const channel = this.channels.get(track.id) ?? this.open(track);
      glide(context, channel.fader.gain, isBackingHeard(project, track) ? faderGain(track.levelDb) : 0);
      await channel.loaded;
      if (changesSpeed(snapshot) && channel.player instanceof RecordingPlayer)
        await channel.player.prepareStretch();
    });
    this.loaded = Promise.all(loads);
  }

  /** Makes the next update load again whatever is not playable. */
  forgetFailures(): void {
    for (const [id, { player }] of this.channels) if (!player) this.channels.delete(id);
    this.onTrouble(undefined);
  }

  /** Call it on every pulse, and after any change to the run. */
  follow(run: Run | undefined, earliestSeconds: number): void {
    if (!this.song) return;
    for (const { player } of this.channels.values())
      player?.follow({ run, songTempo: this.song.tempo, earliestSeconds });
  }

  private open(track: BackingTrack): Channel {
    const { node, latencySeconds } = this.inlet;
    const fader = new GainNode(node.context, { gain: 0 });
    fader.connect(node);
    const inlet = { node: fader, latencySeconds };
    const cannotStretch = (error: unknown): void =>
      this.onTrouble(`“${track.name}” plays only at its own speed in this browser (${messageOf(error)}).`);
    const channel: Channel = {
      fader,
      loaded: this.load(track, node.context.sampleRate).then(
        (contents) => {
          channel.player = Array.isArray(contents)
            ? new BandPlayer(contents, inlet)
            : new RecordingPlayer(contents, inlet, cannotStretch);
        },
        (error: unknown) => this.onTrouble(`“${track.name}” is silent. ${messageOf(error)}`),
      ),
    };
    this.channels.set(track.id, channel);
    return channel;
  }
}
