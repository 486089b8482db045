// What a learned knob or fader can turn. One that is not where its setting is does nothing until it gets there.
import { patched } from '../../music/edit/change';
import { patchDrum } from '../../music/edit/drums';
import { inPadOrder } from '../../music/maps/pads';
import { clamp, LIMITS } from '../../music/model/limits';
import type { DrumMix } from '../../music/model/types';
import { setTempo } from '../../music/song/tempo';
import { heardSwing } from '../../music/time/swing';
import { sayDone } from '../../store/notices';
import { currentProject, edit, perProject } from '../../store/project';
import type { KnobId } from '../../store/settings/devices';
import { setFeel } from '../feel';
import { patternOnShow } from '../patterns';
import { setSwing } from '../swing';

const POSITIONS = Array.from({ length: 128 }, (_, position) => position);
/** A knob this near its setting has reached it. */
const NEAR = 2;
/** Moves further apart than this are separate steps to undo. */
const TURN_MS = 1000;

interface Knob {
  name: string;
  /** It belongs to a drum, by its place among the pads. */
  ofDrum?: true;
  /** The setting at a position from 0 to 127. It never falls as the position rises. */
  valueAt(position: number): number;
  /** Undefined where the project has no such drum. */
  read(place: number): number | undefined;
  write(value: number, place: number, gesture: string): void;
}

const rounded = (value: number, step: number): number =>
  Number((Math.round(value / step) * step).toFixed(2)) + 0;
/** From -1 to 1, with 0 at a knob's centre. */
const bipolar = (position: number): number => Math.max(-1, (position - 64) / 63);
/** General MIDI's volume curve, moved so that 100 is unity. */
const levelDbAt = (position: number): number =>
  rounded(clamp(40 * Math.log10(position / 100), LIMITS.levelDb), 0.1);

function mixKnob(
  name: string,
  field: keyof Pick<DrumMix, 'levelDb' | 'filter' | 'tuneSemitones'>,
  valueAt: Knob['valueAt'],
): Knob {
  return {
    name,
    ofDrum: true,
    valueAt,
    read: (place) => inPadOrder(currentProject().drums)[place]?.mix[field],
    write(value, place, gesture) {
      const drum = inPadOrder(currentProject().drums)[place];
      if (drum) edit(patchDrum(drum.id, { mix: patched(drum.mix, { [field]: value }) }), gesture);
    },
  };
}

export const KNOBS: Record<KnobId, Knob> = {
  tempo: {
    name: 'Tempo',
    valueAt: (position) => Math.round(50 + 1.5 * position),
    read: () => currentProject().bpm,
    write: (bpm, _, gesture) => edit(setTempo(bpm), gesture),
  },
  swing: {
    name: 'Swing',
    valueAt: (position) => Math.round(50 + (30 * position) / 127),
    read: () => heardSwing(currentProject(), patternOnShow()).percent,
    write: (percent, _, gesture) =>
      setSwing({ ...heardSwing(currentProject(), patternOnShow()), percent }, gesture),
  },
  feel: {
    name: 'Feel',
    valueAt: (position) => Math.round((100 * position) / 127),
    read: () => currentProject().feel?.percent ?? 0,
    write: (percent, _, gesture) => setFeel({ percent }, gesture),
  },
  master: {
    name: 'Master level',
    valueAt: levelDbAt,
    read: () => currentProject().master.levelDb,
    write: (levelDb, _, gesture) =>
      edit((project) => patched(project, { master: patched(project.master, { levelDb }) }), gesture),
  },
  level: mixKnob('Level', 'levelDb', levelDbAt),
  filter: mixKnob('Filter', 'filter', (position) => rounded(bipolar(position), 0.01)),
  tune: mixKnob('Tune', 'tuneSemitones', (position) =>
    rounded(LIMITS.tuneSemitones.max * bipolar(position), 0.5),
  ),
};

/** By source, where each knob last was, and what its setting was then if it had taken over. */
const turns = perProject(
  () => new Map<string, { position: number; held?: number; atMs: number; gesture: string }>(),
);

export function turnKnob(id: KnobId, place: number, source: string, position: number, atMs: number): void {
  const knob = KNOBS[id];
  const setting = knob.read(place);
  if (setting === undefined) return;
  const last = turns().get(source);
  const distanceTo = (at: number): number => Math.abs(knob.valueAt(at) - setting);
  const target = POSITIONS.reduce((best, at) => (distanceTo(at) < distanceTo(best) ? at : best));
  const isSameTurn = last !== undefined && atMs - last.atMs < TURN_MS;
  const hasCrossed = last !== undefined && (last.position - target) * (position - target) < 0;
  const takesOver =
    last?.held === setting || hasCrossed || Math.abs(position - target) <= NEAR || distanceTo(position) === 0;
  const gesture = isSameTurn ? last.gesture : `knob ${source} ${atMs}`;
  if (takesOver) knob.write(knob.valueAt(position), place, gesture);
  else if (!isSameTurn) sayDone(`Turn ${position < target ? 'up' : 'down'} to pick up ${knob.name}.`);
  turns().set(source, { position, held: takesOver ? knob.read(place) : undefined, atMs, gesture });
}
