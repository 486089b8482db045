import type { Drum, Project } from '../../music/model/types';
import { LimitError } from '../../music/model/UserError';
import { allNotes } from '../../music/notes/allNotes';
import { controlsBetween } from '../../music/notes/controlsBetween';
import { TempoMap } from '../../music/time/TempoMap';
import { endTickOf, type Timeline } from '../../music/time/timeline';
import { delayTailSeconds } from './effects';
import { VARIANTS } from './reshape';
import { REVERB_SECONDS } from './reverb';
import { SoundBank, type SoundLoaders } from './SoundBank';
import { soundingKeyOf, strikesOf } from './strikes';
import { Turns } from './Turns';
import { ringSeconds, type Strike } from './Voice';

const MAX_RENDER_MINUTES = 20;

export interface RenderSettings {
  sampleRate: number;
  /** Exactly the timeline's length, opening with the tails of its own ending. Otherwise the tail follows the end. */
  loop: boolean;
  fill: boolean;
}

export interface PlannedStrike extends Strike {
  /** How long it may be heard, with its reverb and echoes. */
  tailSeconds: number;
}

/** Everything about a render that its mix and its stems share. */
export interface RenderPlan {
  project: Project;
  /** The drums that make a sound. */
  drums: Drum[];
  bank: SoundBank;
  /** In order, timed from the file's start. Those before it ring into a loop. */
  strikes: PlannedStrike[];
  sampleRate: number;
  frames: number;
}

/** A loop's last stroke of a drum is followed by its first, and must not be the same variant. */
function varyAcrossSeam(strikes: Strike[], bank: SoundBank): void {
  const lastOfEach = new Map(strikes.filter(({ turn }) => turn).map((strike) => [strike.drum, strike]));
  for (const [drum, last] of lastOfEach) {
    if (last.turn && last.turn % VARIANTS.length === 0 && bank.soundOf(drum)?.varies) last.turn++;
  }
}

/** A loop is played into from earlier laps, so that chokes and the limiter also work across its seam. */
function runUpTo(lap: PlannedStrike[], lapSeconds: number): PlannedStrike[] {
  const runUpSeconds = lap.reduce((longest, { tailSeconds }) => Math.max(longest, tailSeconds), 0);
  const laps = Math.ceil(runUpSeconds / lapSeconds);
  return Array.from({ length: laps }, (_, index) => (index - laps) * lapSeconds).flatMap((shift) =>
    lap
      .filter(({ seconds }) => seconds + shift >= -runUpSeconds)
      .map((strike) => ({ ...shifted(strike, shift), id: `${shift} ${strike.id}` })),
  );
}

export function shifted(strike: PlannedStrike, bySeconds: number): PlannedStrike {
  const { seconds, releaseSeconds } = strike;
  return {
    ...strike,
    seconds: seconds + bySeconds,
    releaseSeconds: releaseSeconds === undefined ? undefined : releaseSeconds + bySeconds,
  };
}

export async function planRender(
  project: Project,
  timeline: Timeline,
  { sampleRate, loop, fill }: RenderSettings,
  loaders: SoundLoaders,
): Promise<RenderPlan> {
  const tempo = TempoMap.of(timeline);
  const endTick = endTickOf(timeline);
  const musicFrames = Math.max(1, Math.round(tempo.secondsAt(endTick) * sampleRate));
  if (musicFrames > MAX_RENDER_MINUTES * 60 * sampleRate) {
    throw new LimitError(
      `This lasts more than ${MAX_RENDER_MINUTES} minutes, the longest that can be rendered. Choose a range.`,
    );
  }
  const notes = allNotes(project, timeline, { fill, keyOf: soundingKeyOf });
  const turns = new Turns();
  const strikes = strikesOf(notes, controlsBetween(project, timeline, 0, endTick, { fill }), tempo).map(
    (strike) => turns.give(strike),
  );
  const bank = new SoundBank(new OfflineAudioContext(2, 1, sampleRate), loaders, {
    velocitiesOf: ({ id }) => strikes.filter(({ drum }) => drum.id === id).map(({ velocity }) => velocity),
  });
  await bank.load(project, [...new Set(notes.map(({ drum }) => drum))]);
  if (loop) varyAcrossSeam(strikes, bank);

  const lap = strikes.map((strike) => {
    const parts = strike.silent ? [] : (bank.soundOf(strike.drum)?.partsOf(strike) ?? []);
    const { reverbSend, delaySend } = strike.drum.mix;
    const sendSeconds = Math.max(
      reverbSend > 0 ? REVERB_SECONDS : 0,
      delaySend ? delayTailSeconds(project.master, strike.quarterSeconds ?? 0) : 0,
    );
    return { ...strike, tailSeconds: parts.length > 0 ? ringSeconds(parts, strike) + sendSeconds : 0 };
  });
  const heard = new Set(lap.filter(({ tailSeconds }) => tailSeconds > 0).map(({ drum }) => drum));
  const lastSound = lap.reduce((last, { seconds, tailSeconds }) => Math.max(last, seconds + tailSeconds), 0);
  return {
    project,
    drums: project.drums.filter((drum) => heard.has(drum)),
    bank,
    strikes: loop ? [...runUpTo(lap, musicFrames / sampleRate), ...lap] : lap,
    sampleRate,
    frames: loop ? musicFrames : Math.max(musicFrames, Math.ceil(lastSound * sampleRate)),
  };
}
