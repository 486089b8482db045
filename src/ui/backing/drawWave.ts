import { PEAKS_A_SECOND } from '../../actions/backing/contents';

export interface Surface {
  pen: CanvasRenderingContext2D;
  widthPx: number;
  heightPx: number;
  /** One of the page's colours, such as `accent`. */
  colour(name: string): string;
}

/** Clears a canvas, and gives it the size that it has on the page. */
export function surfaceOf(canvas: HTMLCanvasElement | null): Surface | undefined {
  const pen = canvas?.getContext('2d');
  if (!canvas || !pen) return undefined;
  const { clientWidth: widthPx, clientHeight: heightPx } = canvas;
  canvas.width = widthPx * devicePixelRatio;
  canvas.height = heightPx * devicePixelRatio;
  pen.scale(devicePixelRatio, devicePixelRatio);
  const style = getComputedStyle(canvas);
  pen.font = `600 11px ${style.fontFamily}`;
  return { pen, widthPx, heightPx, colour: (name) => style.getPropertyValue(`--${name}`) };
}

/** A waveform from `topPx` down. `secondsAt` gives the time at each pixel's left edge. */
export function drawWave(
  { pen, widthPx, heightPx }: Surface,
  peaks: Float32Array,
  secondsAt: (px: number) => number,
  topPx = 0,
): void {
  const halfPx = (heightPx - topPx) / 2;
  pen.beginPath();
  for (let px = 0; px < widthPx; px++) {
    const from = Math.floor(secondsAt(px) * PEAKS_A_SECOND);
    const some = peaks.subarray(
      Math.max(0, from),
      Math.max(0, from + 1, Math.floor(secondsAt(px + 1) * PEAKS_A_SECOND)),
    );
    if (some.length === 0) continue;
    // From afar every peak of a loud song is at the top, and the mean shows its shape better.
    const level = (Math.max(...some) + some.reduce((sum, peak) => sum + peak) / some.length) / 2;
    const sizePx = Math.max(0.5, level * (halfPx - 1));
    pen.rect(px, topPx + halfPx - sizePx, 1, 2 * sizePx);
  }
  pen.fill();
}
