import { Font, RenderContext, type FontInfo, type TextMeasure } from 'vexflow/core';
import { tag, textTag } from '../markup';
import { idOf, measure, outlineOf } from './outlines';
import { prepareVexFlow } from './prepareVexFlow';
import { textWidth } from './textWidth';

/** The size at which a staff's lines are 10 apart. */
const MUSIC_PX = 40;
const STAFF_LINE_COLOUR = '#999999';

export interface TextStyle {
  size: number;
  bold?: boolean;
  italic?: boolean;
  anchor?: 'middle' | 'end';
}

const rounded = (value: number): number => Math.round(value * 100) / 100;
const points = (...values: number[]): string => values.map(rounded).join(' ');

/** What VexFlow draws on. It collects SVG in the current colour, and needs no DOM. */
export class Ink extends RenderContext {
  fillStyle = '';
  strokeStyle = '';
  private state = { lineWidth: 1, sizePx: MUSIC_PX, isFaint: false };
  private readonly saved: Ink['state'][] = [];
  private path = '';
  private filled = '';
  private readonly stroked = new Map<string, string>();
  private readonly elements: string[] = [];

  constructor() {
    super();
    prepareVexFlow();
  }

  markup(): string {
    const lines = [...this.stroked].map(([style, d]) => {
      const [width, opacity] = style.split(' ');
      return tag('path', { d, fill: 'none', stroke: 'currentColor', 'stroke-width': width, opacity });
    });
    return [...lines, this.filled && tag('path', { d: this.filled }), ...this.elements].join('');
  }

  /** Music symbols, centred on `x`. */
  symbol(text: string, x: number, y: number, sizePx = MUSIC_PX): void {
    this.save()
      .setFont('', `${sizePx}px`)
      .fillText(text, x - measure(text, sizePx).width / 2, y)
      .restore();
  }

  /** Whatever font the reader has is fitted to the room that was left for it. */
  words(text: string, x: number, y: number, { size, bold, italic, anchor }: TextStyle): void {
    const style = {
      'font-size': size,
      'font-weight': bold ? 'bold' : undefined,
      'font-style': italic ? 'italic' : undefined,
      'text-anchor': anchor,
    };
    const fit = text.length > 3 && {
      textLength: rounded(textWidth(text, size, bold)),
      lengthAdjust: 'spacingAndGlyphs',
    };
    this.elements.push(textTag('text', text, { x: rounded(x), y: rounded(y), ...style, ...fit }));
  }

  /** Through pairs of x and y. */
  line(...[x = 0, y = 0, ...rest]: number[]): void {
    this.save()
      .setLineWidth(1)
      .beginPath()
      .moveTo(x, y)
      .extend('L', ...rest)
      .stroke()
      .restore();
  }

  fillText(text: string, x: number, y: number): this {
    const scale = this.state.sizePx / 1000;
    for (const char of text) {
      this.elements.push(
        tag('use', {
          href: `#${idOf(char)}`,
          transform: `translate(${points(x, y)})scale(${+scale.toFixed(4)})`,
        }),
      );
      x += outlineOf(char).width * scale;
    }
    return this;
  }

  measureText(text: string): TextMeasure {
    const {
      width,
      actualBoundingBoxAscent = 0,
      actualBoundingBoxDescent = 0,
    } = measure(text, this.state.sizePx);
    return {
      x: 0,
      y: -actualBoundingBoxAscent,
      width,
      height: actualBoundingBoxAscent + actualBoundingBoxDescent,
    };
  }

  setFont(font?: string | FontInfo, size?: string | number): this {
    this.state.sizePx = Font.convertSizeToPixelValue(
      (typeof font === 'object' ? font.size : size) ?? `${MUSIC_PX}px`,
    );
    return this;
  }

  getFont = (): string => `${this.state.sizePx}px`;

  save(): this {
    this.saved.push({ ...this.state });
    return this;
  }

  restore(): this {
    this.state = this.saved.pop() ?? this.state;
    return this;
  }

  setLineWidth(lineWidth: number): this {
    this.state.lineWidth = lineWidth;
    return this;
  }

  setStrokeStyle(colour: string): this {
    this.state.isFaint = colour === STAFF_LINE_COLOUR;
    return this;
  }

  beginPath(): this {
    this.path = '';
    return this;
  }

  private extend(command: string, ...values: number[]): this {
    this.path += command + points(...values);
    return this;
  }

  moveTo = (x: number, y: number): this => this.extend('M', x, y);
  lineTo = (x: number, y: number): this => this.extend('L', x, y);
  quadraticCurveTo = (...values: number[]): this => this.extend('Q', ...values);
  bezierCurveTo = (...values: number[]): this => this.extend('C', ...values);
  closePath = (): this => this.extend('Z');
  rect = (x: number, y: number, width: number, height: number): this =>
    this.moveTo(x, y).extend('h', width).extend('v', height).extend('h', -width).closePath();
  fillRect = (x: number, y: number, width: number, height: number): this =>
    this.beginPath().rect(x, y, width, height).fill();
  /** VexFlow draws only whole circles. */
  arc = (x: number, y: number, radius: number): this =>
    this.moveTo(x - radius, y).extend(
      'a',
      radius,
      radius,
      0,
      1,
      0,
      2 * radius,
      0,
      radius,
      radius,
      0,
      1,
      0,
      -2 * radius,
      0,
    );

  fill(): this {
    this.filled += this.path;
    return this;
  }

  stroke(): this {
    const style = `${rounded(this.state.lineWidth)} ${this.state.isFaint ? 0.55 : 1}`;
    this.stroked.set(style, (this.stroked.get(style) ?? '') + this.path);
    return this;
  }

  // One colour and no groups: the rest of a canvas has nothing to do here.
  private readonly ignore = (): this => this;
  clear = this.ignore;
  setFillStyle = this.ignore;
  setBackgroundFillStyle = this.ignore;
  setShadowColor = this.ignore;
  setShadowBlur = this.ignore;
  setLineCap = this.ignore;
  setLineDash = this.ignore;
  scale = this.ignore;
  resize = this.ignore;
  clearRect = this.ignore;
  pointerRect = this.ignore;
  openGroup = this.ignore;
  closeGroup = this.ignore;
  openRotation = this.ignore;
  closeRotation = this.ignore;
  add = this.ignore;
}
