// Feel as a setting. The model that works it out is in `music/feel`, and is too large for the page's first load.
import type { Feel, Hit, Lane, Project, Ticks } from '../model/types';
import type { Layer } from './layers';

/** The feel of a project that has never set one. */
export const NO_FEEL: Feel = { percent: 0, scatterPercent: 30, model: 1 };

/** Feel moves no hit further than this. */
export const FEEL_REACH_TICKS = 216;

/** One playing of a hit. A crash on the song's axis has no lane. */
export interface HitInPlay {
  project: Project;
  layer: Layer;
  lane: Lane | undefined;
  hit: Hit;
  gridTick: Ticks;
  scatterShiftTicks: Ticks | undefined;
}

/** How late Feel plays a hit, and how hard. Undefined where it is played as written. */
export type FeelModel = (play: HitInPlay) => { lateTicks: Ticks; velocity: number } | undefined;

let model: FeelModel | undefined;

/** Whoever makes notes calls this first: `allNotes` and `allSent` do, and the page does when a project has a feel. */
export function setFeelModel(loaded: FeelModel): void {
  model = loaded;
}

export function isFeelModelSet(): boolean {
  return model !== undefined;
}

export const felt: FeelModel = (play) =>
  play.project.feel && !play.layer.pattern.asPlayed ? model?.(play) : undefined;

export function hasFeel({ feel, parts }: Project): boolean {
  return feel !== undefined && (feel.percent > 0 || parts.some(({ feelPercent = 0 }) => feelPercent > 0));
}

/** The project without Feel or humanising, as the score shows it. */
export function asWritten(project: Project): Project {
  return { ...project, humanise: { timingTicks: 0, velocity: 0 }, feel: undefined };
}
