import { patched, type Edit } from '../edit/change';
import { articulationOf, isBass } from '../maps/drumArticulation';
import type { DrumFamily } from '../model/generalMidi';
import type { Drum, DrumMix, Project } from '../model/types';

/** All that a preset sets on a drum, at rest. Its level, pan, tuning, decay, tone and filter stay the user's. */
const NO_EFFECTS = {
  reverbSend: 0,
  drive: undefined,
  lowDb: undefined,
  midDb: undefined,
  highDb: undefined,
  delaySend: undefined,
  duck: undefined,
} satisfies Partial<DrumMix>;

type Effects = Partial<Pick<DrumMix, keyof typeof NO_EFFECTS>>;

export interface MixPreset {
  name: string;
  description: string;
  compression: number;
  /** `bass` is a pitched kick. */
  drums: Partial<Record<DrumFamily | 'bass', Effects>>;
}

const DUSTY = { drive: 0.45, midDb: 2, highDb: -11 };

export const MIX_PRESETS: MixPreset[] = [
  { name: 'Clean', description: 'The kit as it is, with no effects', compression: 0, drums: {} },
  {
    name: 'Punchy',
    description: 'A tight, forward kick and snare',
    compression: 0.25,
    drums: {
      kick: { drive: 0.15, lowDb: 1, midDb: -4, highDb: 3 },
      snare: { drive: 0.25, lowDb: 1, highDb: 3, reverbSend: 0.08 },
      tom: { drive: 0.15, midDb: -4, highDb: 2 },
      hat: { lowDb: -6, highDb: 1 },
      cymbal: { lowDb: -6 },
      bass: { drive: 0.2, duck: 0.5 },
    },
  },
  {
    name: 'Big',
    description: 'A large room round the snare and toms',
    compression: 0.3,
    drums: {
      kick: { reverbSend: 0.12 },
      snare: { lowDb: 2, reverbSend: 0.65 },
      tom: { lowDb: 1, reverbSend: 0.55 },
      hat: { reverbSend: 0.15 },
      cymbal: { reverbSend: 0.3 },
      percussion: { reverbSend: 0.45 },
    },
  },
  {
    name: 'Lo-fi',
    description: 'Dark and driven, like an old record',
    compression: 0.25,
    drums: {
      kick: DUSTY,
      snare: { ...DUSTY, reverbSend: 0.1 },
      tom: DUSTY,
      hat: { ...DUSTY, drive: 0.3 },
      cymbal: { ...DUSTY, drive: 0.3 },
      percussion: DUSTY,
      bass: DUSTY,
    },
  },
  {
    name: 'Dub',
    description: 'Echoes in time, over a deep kick',
    compression: 0.15,
    drums: {
      kick: { lowDb: 2, highDb: -4 },
      snare: { delaySend: 0.6, reverbSend: 0.3 },
      tom: { delaySend: 0.35, reverbSend: 0.2 },
      hat: { delaySend: 0.15 },
      percussion: { delaySend: 0.5, reverbSend: 0.2 },
      bass: { lowDb: 1, highDb: -6 },
    },
  },
  {
    name: 'Pump',
    description: 'The kick ducks everything else',
    compression: 0.3,
    drums: {
      kick: { drive: 0.2, lowDb: 0.5 },
      snare: { reverbSend: 0.25 },
      tom: { duck: 0.5 },
      hat: { duck: 0.6, highDb: 2 },
      cymbal: { duck: 0.8, highDb: 2 },
      percussion: { duck: 0.6, delaySend: 0.15 },
      bass: { drive: 0.25, duck: 0.9 },
    },
  },
];

function mixFor(drum: Drum, preset: MixPreset): DrumMix {
  const { family } = articulationOf(drum);
  return patched(drum.mix, {
    ...NO_EFFECTS,
    ...preset.drums[isBass(drum) ? 'bass' : family],
  });
}

export function applyMixPreset(preset: MixPreset): Edit {
  return (project) =>
    usesMixPreset(project, preset)
      ? project
      : {
          ...project,
          master: patched(project.master, { compression: preset.compression }),
          drums: project.drums.map((drum) => patched(drum, { mix: mixFor(drum, preset) })),
        };
}

export function usesMixPreset(
  { drums, master }: Pick<Project, 'drums' | 'master'>,
  preset: MixPreset,
): boolean {
  return (
    master.compression === preset.compression && drums.every((drum) => mixFor(drum, preset) === drum.mix)
  );
}
