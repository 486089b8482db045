import type { Pattern } from '../../music/model/types';
import { layersOf, type Layer } from '../../music/notes/layers';
import { isSilent } from '../../music/song/fills';
import { patternHue } from '../../music/song/patternHue';
import { PPQ } from '../../music/time/meter';
import { firstIndex } from '../../music/time/search';
import { TITLE_PX } from './geometry';
import { PICTURE_ROWS, pictureOf } from './picture';
import type { Scene } from './Scene';

const INK = '#343845';
/** Closer than this, hits would only be a smear. */
const LEAST_BEAT_PX = 1;
/** Up to this, soft hits are left out, and cymbals are drawn only on half notes. */
const CROWDED_BEAT_PX = 4;
const LEAST_PASS_PX = 5;
const TALLEST_HIT_PX = 16;
const CRASH_PX = 14;

type Colours = Record<'title' | 'body' | 'fill', string>;

const colours = new WeakMap<Pattern, Colours>();

function coloursOf(pattern: Pattern): Colours {
  const known = colours.get(pattern);
  if (known) return known;
  const shade = (lightness: number): string =>
    `hsl(${patternHue(pattern.id)} ${isSilent(pattern) ? 6 : 58}% ${lightness}%)`;
  const made = { title: shade(66), body: shade(78), fill: shade(62) };
  colours.set(pattern, made);
  return made;
}

/** A layer's hits, and a notch where each repeat begins. One path of them all would take far longer to fill. */
function drawHits(scene: Scene, layer: Layer, topPx: number): void {
  const { context, project, pxPerTick, heightPx, xOf } = scene;
  const { pattern, originTick } = layer;
  const beatPx = PPQ * pxPerTick;
  const [from, to] = [Math.max(layer.fromTick, scene.fromTick), Math.min(layer.toTick, scene.toTick)];
  const dots = beatPx < LEAST_BEAT_PX ? [] : pictureOf(pattern, project.drums);
  const showsPasses = pattern.lengthTicks * pxPerTick >= LEAST_PASS_PX;
  if (!showsPasses && pattern.lengthTicks < PPQ) return;
  if (!showsPasses && dots.length === 0) return;

  const rowPx = (heightPx - topPx - 3) / PICTURE_ROWS;
  const dotPx = Math.max(1, Math.min(3, Math.floor(beatPx / 8)));
  for (
    let pass = from - ((from - originTick) % pattern.lengthTicks);
    pass < to;
    pass += pattern.lengthTicks
  ) {
    if (showsPasses && pass > layer.fromTick) context.fillRect(Math.round(xOf(pass)), scene.blocksPx, 1, 3);
    let index = firstIndex(dots, ({ tick }) => pass + tick >= from);
    for (let dot = dots[index]; dot && pass + dot.tick < to; dot = dots[++index]) {
      if (beatPx < CROWDED_BEAT_PX && ((dot.row === 0 && dot.tick % (2 * PPQ) > 0) || dot.velocity < 64))
        continue;
      const dotHeightPx = Math.max(
        1,
        Math.round(Math.min(TALLEST_HIT_PX, rowPx - 1) * (0.25 + (0.75 * dot.velocity) / 127)),
      );
      context.fillRect(
        Math.round(xOf(pass + dot.tick)) + 1,
        Math.round(topPx + (dot.row + 1) * rowPx) - dotHeightPx,
        dotPx,
        dotHeightPx,
      );
    }
  }
}

/** Each section as a block in its pattern's colour, with its fill in the fill's, and a picture of their hits and crashes. */
export function drawBlocks(scene: Scene): void {
  const { context, project, spans, widthPx, heightPx, blocksPx, xOf } = scene;
  const bodyPx = blocksPx + TITLE_PX;
  const edgePx = (tick: number): number => Math.round(Math.max(-2, Math.min(widthPx + 2, xOf(tick))));
  const drawn: Layer[] = [];
  // Gathered by colour, since reading a colour takes a canvas longer than filling with it.
  const boxes = new Map<string, [x: number, y: number, width: number, height: number][]>();
  const add = (colour: string, ...box: [number, number, number, number]): void => {
    if (!boxes.get(colour)?.push(box)) boxes.set(colour, [box]);
  };
  for (const span of spans) {
    const [leftPx, rightPx] = [edgePx(span.startTick), edgePx(span.endTick)];
    if (leftPx === rightPx) continue;
    const endPx = rightPx - (rightPx - leftPx > 3 ? 1 : 0);
    add(coloursOf(span.pattern).title, leftPx, blocksPx, endPx - leftPx, TITLE_PX);
    for (const layer of layersOf(project, span, false)) {
      const { body, fill } = coloursOf(layer.pattern);
      const [fromPx, toPx] = [edgePx(layer.fromTick), Math.min(endPx, edgePx(layer.toTick))];
      add(layer.pattern === span.pattern ? body : fill, fromPx, bodyPx, toPx - fromPx, heightPx - bodyPx);
      drawn.push(layer);
    }
  }
  for (const [colour, all] of boxes) {
    context.fillStyle = colour;
    for (const box of all) context.fillRect(...box);
  }
  context.fillStyle = INK;
  for (const layer of drawn) drawHits(scene, layer, bodyPx + 1);
  context.font = `${CRASH_PX}px ${scene.fontFamily}`;
  for (const { startTick, crashes } of spans)
    for (const tick of crashes) context.fillText('✶', xOf(startTick + tick) + 1, bodyPx + CRASH_PX - 1);
}
