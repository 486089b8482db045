// How the grid and the score are shown, and what the pointer does in them.
import { VELOCITY } from '../../music/model/create';
import { setView, useView } from '../../store/view';
import { defineCommands, type CommandSpec } from './command';

const ZOOMS = {
  zoom: { min: 0.25, max: 8, factor: Math.SQRT2 },
  scoreZoom: { min: 0.5, max: 2, factor: 2 ** 0.25 },
};

function zooms(direction: 1 | -1): Pick<CommandSpec, 'unavailable' | 'run'> {
  const zoomed = (): keyof typeof ZOOMS => (useView.getState().score === 'alone' ? 'scoreZoom' : 'zoom');
  const next = (): number => useView.getState()[zoomed()] * ZOOMS[zoomed()].factor ** direction;
  return {
    unavailable() {
      const { min, max } = ZOOMS[zoomed()];
      return next() < min * 0.99 || next() > max * 1.01 ? 'It zooms no further.' : undefined;
    },
    // Rounded, so that zooming in and out again comes back to 1.
    run: () => setView({ [zoomed()]: Math.abs(next() - 1) < 0.01 ? 1 : next() }),
  };
}

function brush(brushVelocity: number, brushStrokes = 1): Pick<CommandSpec, 'isOn' | 'run'> {
  return {
    isOn: () =>
      useView.getState().brushVelocity === brushVelocity && useView.getState().brushStrokes === brushStrokes,
    run: () => setView({ brushVelocity, brushStrokes, tool: 'draw', anchor: undefined }),
  };
}

export const brushCommands = defineCommands('brush', 'Grid', {
  ghost: { name: 'Ghost brush', synonyms: 'draw soft', ...brush(VELOCITY.ghost) },
  normal: { name: 'Normal brush', synonyms: 'draw pencil', ...brush(VELOCITY.normal) },
  accent: { name: 'Accent brush', synonyms: 'draw loud', ...brush(VELOCITY.accent) },
  roll2: { name: 'Roll of 2 brush', synonyms: 'draw ratchet', ...brush(VELOCITY.normal, 2) },
  roll3: { name: 'Roll of 3 brush', synonyms: 'draw ratchet', ...brush(VELOCITY.normal, 3) },
  roll4: { name: 'Roll of 4 brush', synonyms: 'draw ratchet', ...brush(VELOCITY.normal, 4) },
});

export const canvasCommands = defineCommands('grid', 'Grid', {
  select: {
    name: 'Select tool',
    synonyms: 'range marquee',
    isOn: () => useView.getState().tool === 'select',
    run: () =>
      setView(({ tool }) => (tool === 'select' ? { tool: 'draw', anchor: undefined } : { tool: 'select' })),
  },
  follow: {
    name: 'Follow the playhead',
    synonyms: 'scroll',
    isOn: () => useView.getState().follow,
    run: () => setView(({ follow }) => ({ follow: !follow })),
  },
  zoomIn: { name: 'Zoom in', synonyms: 'bigger', ...zooms(1) },
  zoomOut: { name: 'Zoom out', synonyms: 'smaller', ...zooms(-1) },
});
