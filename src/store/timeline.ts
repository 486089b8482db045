import type { Ticks } from '../music/model/types';
import type { TickRange } from '../music/time/timeline';
import { projectStore } from './project';

/** What letting go would do. A range with no length is a place between bars. */
export interface Ghost extends TickRange {
  words: string;
}

interface TimelineState {
  /** At 1 the whole song is in view. */
  zoom: number;
  /** The most that the song's length and the track's width allow. */
  mostZoom: number;
  /** The tick that stays put while zooming, and how far across the track it is, from 0 to 1. */
  pivot?: { tick: Ticks; share: number };
  ghost?: Ghost;
  naming?: boolean;
}

export const useTimeline = projectStore<TimelineState>(() => ({ zoom: 1, mostZoom: 1 }));

export const setTimeline = useTimeline.setState;

export function zoomBy(factor: number, pivot?: TimelineState['pivot']): void {
  setTimeline(({ zoom, mostZoom }) => ({
    zoom: Math.max(1, Math.min(mostZoom, Math.min(zoom, mostZoom) * factor)),
    pivot,
  }));
}
