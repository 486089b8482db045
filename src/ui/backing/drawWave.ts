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

/** A quiet passage is drawn up to this many times taller, so that its attacks can be seen. */
const MOST_GAIN = 12;

/** A waveform from `topPx` down, as tall as what is in view allows. `secondsAt` gives the time at each pixel's left edge. */
export function drawWave(
  { pen, widthPx, heightPx }: Surface,
  peaks: Float32Array,
  secondsAt: (px: number) => number,
  topPx = 0,
): void {
  const levels = Array.from({ length: widthPx }, (_, px) => {
    const [from = 0, to = 0] = [px, px + 1].map((edge) => Math.floor(secondsAt(edge) * PEAKS_A_SECOND));
    const some = peaks.subarray(Math.max(0, from), Math.max(0, from + 1, to));
    // From afar every peak of a loud song is at the top, and the mean shows its shape better.
    return some.length > 0
      ? (Math.max(...some) + some.reduce((sum, peak) => sum + peak) / some.length) / 2
      : -1;
  });
  const halfPx = (heightPx - topPx) / 2;
  const tallest = Math.max(1 / MOST_GAIN, ...levels);
  pen.beginPath();
  levels.forEach((level, px) => {
    // The root lifts the quiet parts beside the loud.
    const sizePx = Math.max(0.5, (halfPx - 1) * (level / tallest) ** 0.7);
    if (level >= 0) pen.rect(px, topPx + halfPx - sizePx, 1, 2 * sizePx);
  });
  pen.fill();
}
