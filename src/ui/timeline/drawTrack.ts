import type { Project } from '../../music/model/types';
import { spansOf } from '../../music/song/bars';
import { firstIndex } from '../../music/time/search';
import { drawBlocks } from './drawBlocks';
import { drawRuler } from './drawRuler';
import { rowsOf } from './geometry';
import type { Scene } from './Scene';

export interface Viewport {
  widthPx: number;
  heightPx: number;
  scrollPx: number;
  pxPerTick: number;
}

function themeOf(element: Element): Pick<Scene, 'colours' | 'fontFamily'> {
  const style = getComputedStyle(element);
  const token = (name: string): string => style.getPropertyValue(name);
  return {
    fontFamily: style.fontFamily,
    colours: {
      text: token('--text'),
      muted: token('--muted'),
      edge: token('--edge'),
      accent: token('--accent-text'),
    },
  };
}

/** Draws only what is in view, so a long song costs no more than a short one. */
export function drawTrack(canvas: HTMLCanvasElement, project: Project, viewport: Viewport): void {
  const { widthPx, heightPx, scrollPx, pxPerTick } = viewport;
  const context = canvas.getContext('2d');
  if (!context || widthPx === 0) return;
  const [width, height] = [Math.round(widthPx * devicePixelRatio), Math.round(heightPx * devicePixelRatio)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, widthPx, heightPx);

  const [fromTick, toTick] = [Math.floor(scrollPx / pxPerTick), Math.ceil((scrollPx + widthPx) / pxPerTick)];
  const all = spansOf(project);
  const spans = all.slice(
    firstIndex(all, ({ endTick }) => endTick > fromTick),
    firstIndex(all, ({ startTick }) => startTick >= toTick),
  );
  const xOf = (tick: number): number => tick * pxPerTick - scrollPx;
  const scene = {
    ...viewport,
    ...rowsOf(heightPx),
    ...themeOf(document.body),
    context,
    project,
    spans,
    fromTick,
    toTick,
    xOf,
  };
  drawBlocks(scene);
  drawRuler(scene);
}
