// Finding grooves by a kick and snare: drawn, tapped, or heard in the backing track.
import { sketchOfTaps, type Tap } from '../../grooves/tapped';
import { articulationOf, createDrumFor } from '../../music/maps/drumArticulation';
import { VELOCITY } from '../../music/model/create';
import { SKETCH_DRUMS, type Sketch, type SketchDrum } from '../../music/model/sketch';
import type { Ticks } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { describeBars } from '../../music/song/bars';
import { barTicks, PPQ } from '../../music/time/meter';
import { useGrooveBrowser } from '../../store/grooveBrowser';
import { closeSignal, currentProject, perProject } from '../../store/project';
import { setView } from '../../store/view';
import { patternOnShow } from '../patterns';
import { onStroke } from '../play/handStrokes';
import { audition } from '../play/player';
import { requireSelection } from '../song/selecting';

/** After a pause this long, the next tap begins another beat. */
const PAUSE_MS = 2500;
const MOST_TAPS = 64;

const tapping = perProject(() => ({ taps: [] as Tap[] }));

function show(sketch: Sketch | undefined, sketchOrigin?: string): void {
  useGrooveBrowser.setState({ sketch, sketchOrigin });
}

export function startSketch(): void {
  tapping().taps = [];
  show({ meter: patternOnShow().meter, stepTicks: PPQ / 4, bpm: currentProject().bpm, kick: [], snare: [] });
  setView({ panel: 'grooves' });
}

export function endSketch(): void {
  show(undefined);
}

function sound(drum: SketchDrum): void {
  const own = currentProject().drums.find((other) => articulationOf(other).id === drum);
  audition(own ?? createDrumFor('', drum), VELOCITY.normal);
}

export function toggleStroke(sketch: Sketch, drum: SketchDrum, tick: Ticks): void {
  const isOn = sketch[drum].includes(tick);
  if (!isOn) sound(drum);
  show({
    ...sketch,
    [drum]: isOn ? sketch[drum].filter((other) => other !== tick) : [...sketch[drum], tick],
  });
}

export function changeStep(sketch: Sketch, stepTicks: Ticks): void {
  const moved = (ticks: Ticks[]): Ticks[] => [
    ...new Set(ticks.map((tick) => (Math.round(tick / stepTicks) * stepTicks) % barTicks(sketch.meter))),
  ];
  show({ ...sketch, stepTicks, kick: moved(sketch.kick), snare: moved(sketch.snare) });
}

function hearTap(tap: Tap): void {
  const state = tapping();
  const goesOn =
    state.taps.length < MOST_TAPS && tap.atMs - (state.taps.at(-1)?.atMs ?? -Infinity) < PAUSE_MS;
  state.taps = goesOn ? [...state.taps, tap] : [tap];
  const sketch = sketchOfTaps(state.taps, patternOnShow().meter, currentProject().bpm);
  show(sketch, goesOn ? `Taken as ${sketch.bpm} BPM, from beat 1. Pause to start again.` : 'Go on…');
}

export function tapDrum(drum: SketchDrum, atMs: number): void {
  sound(drum);
  hearTap({ drum, atMs });
}

/** Takes the kicks and snares of an e-kit or pads as taps, until the function that it returns is called. */
export function listenForTaps(): () => void {
  return onStroke(({ drum: struck, atMs }) => {
    const drum = SKETCH_DRUMS.find((family) => family === articulationOf(struck).family);
    if (drum) hearTap({ drum, atMs });
  });
}

export async function sketchFromBacking(): Promise<void> {
  const closed = closeSignal();
  const [{ currentBand }, { sketchOfBand }] = await Promise.all([
    import('../drumming'),
    import('../../grooves/bandSketch'),
  ]);
  const band = await currentBand();
  if (closed.aborted) return;
  if (!band) throw new UserError('There is no backing track to listen to.');
  const [project, bars] = [currentProject(), requireSelection()];
  show(
    sketchOfBand(project, band, bars),
    `A guess from the backing in ${describeBars(project, bars).toLowerCase()}.`,
  );
  setView({ panel: 'grooves' });
}
