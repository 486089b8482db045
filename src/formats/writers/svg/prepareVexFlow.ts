import { Element, Font, Metrics } from 'vexflow/core';
import { measure } from './outlines';

const pixelsIn = (font: string): number => Font.convertSizeToPixelValue(/[\d.]+p[tx]/.exec(font)?.[0] ?? '');

let isPrepared = false;

export function prepareVexFlow(): void {
  if (isPrepared) return;
  isPrepared = true;
  // It lays music out by measuring a font on a canvas. This gives it the outlines' own sizes.
  const sizes = new Map<string, ReturnType<typeof measure>>();
  const context = {
    font: '',
    measureText(text: string) {
      const size = sizes.get(context.font + text) ?? measure(text, pixelsIn(context.font));
      sizes.set(context.font + text, size);
      return size;
    },
  };
  Element.setTextMeasurementCanvas({ getContext: () => context } as unknown as HTMLCanvasElement);
  // It deep-copies these two flat records for every head and stem, which was half of the time to draw a line.
  Metrics.getFontInfo = copiesOf(Metrics.getFontInfo.bind(Metrics));
  Metrics.getStyle = copiesOf(Metrics.getStyle.bind(Metrics));
}

function copiesOf<Value extends object>(get: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => {
    const value = known.get(key) ?? get(key);
    known.set(key, value);
    return { ...value };
  };
}
