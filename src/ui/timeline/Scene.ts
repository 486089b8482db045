import type { Project, Ticks } from '../../music/model/types';
import type { Span, TickRange } from '../../music/time/timeline';

/** What one drawing of the track works from. Its range is what is in view, and its pixels are CSS pixels. */
export interface Scene extends TickRange {
  context: CanvasRenderingContext2D;
  project: Project;
  /** The sections in view, whole. */
  spans: Span[];
  pxPerTick: number;
  widthPx: number;
  heightPx: number;
  rulerPx: number;
  blocksPx: number;
  colours: Record<'text' | 'muted' | 'edge' | 'accent', string>;
  fontFamily: string;
  xOf(tick: Ticks): number;
}
