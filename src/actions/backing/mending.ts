// Lining the bars up with the recording. Each mend is one step to undo, and none moves the recording.
import {
  countBars,
  findBars,
  guideWithPin,
  SAME_LINE_SECONDS,
  hasSteadyBeat,
  withFoundBars,
  type BarGuide,
  type Heard,
} from '../../listening';
import {
  beatAt,
  beatsAcross,
  countedBars,
  firstBarSeconds,
  isSteady,
  scaledBars,
  secondsAtBeat,
  shiftedBars,
  steadyBars,
  usualBpm,
  type Bars,
} from '../../music/backing/Bars';
import { barsOfSong, songTempoMap, withBars } from '../../music/backing/songBars';
import { moveTrackFirst } from '../../music/backing/tracks';
import { inTurn, patched, type Edit } from '../../music/edit/change';
import { leadRecording, type BackingTrack } from '../../music/model/backing';
import { UserError } from '../../music/model/UserError';
import { barAt, barStart } from '../../music/song/bars';
import { attempt, notify } from '../../store/notices';
import { closeSignal, currentProject, edit, perProject } from '../../store/project';
import { useView } from '../../store/view';
import { playheadNow } from '../play/playhead';
import { goTo } from '../play/songPlayback';
import { useBacking } from '../../store/backing';
import { heardOf } from './contents';

const BPM_RANGE = { min: 30, max: 400 };
/** A mark this near a beat or an offbeat is meant to be on it. A press while listening is less exact. */
const SNAP_SECONDS = { marked: 0.04, heard: 0.13 };
const LEAST_TAPS = 4;
const TAP_PAUSE_MS = 1800;

function recording(): BackingTrack {
  const track = leadRecording(currentProject());
  if (!track) throw new UserError('Open a recording first.');
  return track;
}

function currentBars(): Bars {
  return barsOfSong(currentProject(), recording().seconds);
}

/** The place in the recording that is being heard. */
export function heardSeconds(): number | undefined {
  const playhead = playheadNow();
  if (playhead?.songTick === undefined || playhead.countingIn) return undefined;
  return songTempoMap(currentProject()).secondsAt(playhead.songTick);
}

/** Play starts, or goes on, from the bar that holds this place in the recording. */
export function goToSeconds(seconds: number): void {
  const project = currentProject();
  goTo(barStart(project, barAt(project, songTempoMap(project).tickAt(seconds + 0.01))));
}

/** Pins that are no longer on a bar line are let go. */
function apply(bars: Bars, pins = currentProject().barPins ?? [], lay: Edit = withBars(bars)): void {
  const bpm = usualBpm(bars);
  if (bpm < BPM_RANGE.min - 0.01 || bpm > BPM_RANGE.max + 0.01)
    throw new UserError(
      `That would be ${Math.round(bpm)} beats a minute. A recording’s bars go from ${BPM_RANGE.min} to ${BPM_RANGE.max}.`,
    );
  const lines = bars.downbeats.map((index) => bars.beats[index] ?? 0);
  const kept = pins
    .filter((pin) => lines.some((line) => Math.abs(line - pin) < SAME_LINE_SECONDS))
    .map((pin) => Math.max(0, pin));
  const { playing, placeTick } = useView.getState();
  const seconds = heardSeconds() ?? songTempoMap(currentProject()).secondsAt(placeTick);
  edit(inTurn([lay, (project) => patched(project, { barPins: kept.length > 0 ? kept : undefined })]));
  // The same tick is now another place in the recording, so playing goes back to where it was.
  if (playing || placeTick > 0) goToSeconds(seconds);
}

/** Waits for the recording to have been heard, which after a reload takes a moment. */
async function withHeard(mend: (heard: Heard) => void, track = recording()): Promise<void> {
  const closed = closeSignal();
  const heard = await heardOf(track);
  if (!closed.aborted) mend(heard);
}

/** What the bars are now, so that fitting them again changes only what it is asked to. */
function currentGuide(): BarGuide {
  const now = currentBars();
  return {
    bpm: usualBpm(now),
    beatsPerBar: now.beatsPerBar,
    steady: isSteady(now),
    firstBarSeconds: firstBarSeconds(now),
    pins: currentProject().barPins,
  };
}

function refit(changesFor: (heard: Heard, guide: BarGuide) => BarGuide): Promise<void> {
  return withHeard((heard) => {
    const guide = { ...currentGuide(), ...changesFor(heard, currentGuide()) };
    const bars = findBars(heard, guide);
    if (bars) apply({ ...bars, compound: currentBars().compound }, guide.pins ?? []);
  });
}

/** Forgets every mend, and listens afresh. */
export function findBarsAgain(track = recording()): Promise<void> {
  return withHeard((heard) => {
    const bars = findBars(heard);
    if (!bars) throw new UserError(`No steady beat found in “${track.name}”. Tap along, or type the tempo.`);
    apply(bars, [], inTurn([moveTrackFirst(track.id), withFoundBars(heard, bars)]));
  }, track);
}

export function scaleBars(factor: number): void {
  apply(scaledBars(currentBars(), factor, recording().seconds));
}

export function shiftBars(byBeats: number): void {
  const bars = shiftedBars(currentBars(), byBeats, recording().seconds);
  apply(bars, [firstBarSeconds(bars)]);
}

export function setBeatsPerBar(beatsPerBar: number, compound: boolean): Promise<void> {
  return withHeard((heard) => {
    const now = currentBars();
    const pins = currentProject().barPins?.slice(0, 1);
    const bars = countBars(heard, now.beats, { beatsPerBar, pins, firstBarSeconds: firstBarSeconds(now) });
    apply({ ...bars, compound });
  });
}

export function setSteady(steady: boolean): Promise<void> {
  // One tempo can pass through two pins at most.
  return refit((_, { pins }) => ({ steady, pins: steady ? pins?.slice(0, 1) : pins }));
}

/** Exactly this many quarter notes a minute, from bar 1. */
export function setSteadyTempo(bpm: number): void {
  const now = currentBars();
  const first = firstBarSeconds(now);
  const bars = steadyBars(bpm / (now.compound ? 1.5 : 1), now.beatsPerBar, first, recording().seconds);
  apply({ ...bars, compound: now.compound }, [first]);
  notify({
    topic: 'action',
    kind: 'info',
    message: `The bars now go at ${bpm} BPM from bar 1, and the recording is as it was. To hear it slower or faster, use Speed in Practice.`,
  });
}

/** Bar 1 starts at the mark, or else at what is being heard. */
export function barOneHere(): void {
  const { markSeconds } = useBacking.getState();
  const seconds = markSeconds ?? heardSeconds();
  if (seconds === undefined)
    throw new UserError('Click the waveform where bar 1 starts, or press this as you hear it.');
  const now = currentBars();
  const place = beatAt(now.beats, seconds);
  const reach = markSeconds === undefined ? SNAP_SECONDS.heard : SNAP_SECONDS.marked;
  const through =
    [Math.round(place), Math.round(2 * place) / 2].find(
      (near) => Math.abs(secondsAtBeat(now.beats, near) - seconds) < reach,
    ) ?? place;
  const first = secondsAtBeat(now.beats, through);
  const beats = beatsAcross(now.beats, recording().seconds, through);
  apply({ ...now, ...countedBars(beats, now.beatsPerBar, [first], first) }, [first]);
  useBacking.setState({ markSeconds: undefined });
}

/** Moves the bar line at `fromSeconds`, and holds it there while the rest is fitted again. */
export function pinBarLine(fromSeconds: number, toSeconds: number): Promise<void> {
  const isFirst = Math.abs(fromSeconds - firstBarSeconds(currentBars())) < SAME_LINE_SECONDS;
  return refit((heard, guide) => ({
    ...guideWithPin(heard, guide, fromSeconds, Math.max(0, Math.min(heard.seconds, toSeconds))),
    ...(isFirst && { firstBarSeconds: toSeconds }),
  }));
}

export function unpinBarLine(seconds: number): Promise<void> {
  return refit((_, { pins }) => ({
    pins: pins?.filter((pin) => Math.abs(pin - seconds) > SAME_LINE_SECONDS),
  }));
}

const tapping = perProject(() => ({
  seconds: [] as number[],
  timer: undefined as ReturnType<typeof setTimeout> | undefined,
}));

/** The taps give the tempo and the 1. Where the recording has beats near them, it gives the exact times. */
function followTaps(taps: number[]): Promise<void> {
  if (taps.length < LEAST_TAPS) throw new UserError(`Tap at least ${LEAST_TAPS} beats, starting on a 1.`);
  const middle = (taps.length - 1) / 2;
  const mean = taps.reduce((sum, tap) => sum + tap, 0) / taps.length;
  const period =
    taps.reduce((sum, tap, index) => sum + (index - middle) * (tap - mean), 0) /
    taps.reduce((sum, _, index) => sum + (index - middle) ** 2, 0);
  if (!(60 / period >= BPM_RANGE.min && 60 / period <= BPM_RANGE.max))
    throw new UserError('Those taps were not at one tempo. Tap once on each beat.');
  const one = mean - middle * period;
  return withHeard((heard) => {
    const now = currentBars();
    const found = hasSteadyBeat(heard) ? findBars(heard, { bpm: 60 / period }) : undefined;
    const tapped = found?.beats ?? [one, one + period];
    const place = beatAt(tapped, one);
    const through =
      Math.abs(place - Math.round(place)) < 0.35 ? Math.round(place) : Math.round(2 * place) / 2;
    const pin = secondsAtBeat(tapped, through);
    const beats = beatsAcross(tapped, heard.seconds, through);
    apply({ ...now, ...countedBars(beats, now.beatsPerBar, [pin], firstBarSeconds(now)) }, [pin]);
  });
}

/** One tap on a beat. The first is a 1, and the bars follow once the tapping stops. */
export function tapAlong(): void {
  const seconds = heardSeconds();
  if (seconds === undefined) throw new UserError('Press Play, then tap each beat, starting on a 1.');
  const state = tapping();
  const closed = closeSignal();
  // The song has looped, or was moved.
  if (seconds < (state.seconds.at(-1) ?? 0)) state.seconds = [];
  useBacking.setState({ taps: state.seconds.push(seconds) });
  clearTimeout(state.timer);
  state.timer = setTimeout(() => {
    if (closed.aborted) return;
    useBacking.setState({ taps: 0 });
    attempt(() => followTaps(state.seconds.splice(0)));
  }, TAP_PAUSE_MS);
}
