import { memo, type ReactNode } from 'react';
import { audition } from '../../../actions/play/player';
import { heardPan } from '../../../actions/sounds/chooseSound';
import { patched } from '../../../music/edit/change';
import { patchDrum } from '../../../music/edit/drums';
import { articulationOf } from '../../../music/maps/drumArticulation';
import { DEFAULT_MIX, VELOCITY } from '../../../music/model/create';
import type { Drum, DrumMix } from '../../../music/model/types';
import { edit, useProject } from '../../../store/project';
import { choicesOf, SelectField } from '../../controls/SelectField';
import { KNOBS, LEVEL, PAN, type MixerPage } from './controlKinds';
import { LevelMeter } from './LevelMeter';
import { MixControl } from './MixControl';

const CHOKE_GROUPS = [[0, 'None'] as const, ...choicesOf([1, 2, 3, 4, 5, 6, 7, 8])];

export const MixerStrip = memo(function MixerStrip({
  drum,
  heard,
  page,
}: {
  drum: Drum;
  heard: boolean;
  page: MixerPage;
}): ReactNode {
  const { id, name, mix, muted, solo } = drum;
  const panWords = useProject(({ project }) => PAN.format(heardPan(drum, project)));
  const set = (patch: Partial<Drum>, gesture?: string): void => edit(patchDrum(id, patch), gesture);
  const setMix = (key: keyof DrumMix) => (value: number, gesture: string) =>
    // An effect at rest is left out of the project.
    set({ mix: patched(mix, { [key]: value === 0 && !(key in DEFAULT_MIX) ? undefined : value }) }, gesture);
  return (
    <div
      className={`mixer-strip ${articulationOf(drum).family} ${heard ? '' : 'unheard'}`}
      role="group"
      aria-label={name}
      data-drum={id}
    >
      <button
        type="button"
        className="mixer-name"
        aria-label={`Hear ${name}`}
        title={`${name}: click to hear it`}
        onClick={() => audition(drum, VELOCITY.normal)}
      >
        <span>{name}</span>
      </button>
      {KNOBS[page].map(([key, kind]) => (
        <MixControl key={key} owner={name} kind={kind} value={mix[key] ?? 0} onChange={setMix(key)} />
      ))}
      {page === 'Effects' && (
        <SelectField
          label={`${name} Choke`}
          bare
          value={drum.chokeGroup}
          choices={CHOKE_GROUPS}
          onChange={(chokeGroup) => set({ chokeGroup })}
        />
      )}
      <MixControl
        owner={name}
        kind={{ ...PAN, format: () => panWords }}
        value={mix.pan}
        onChange={setMix('pan')}
      />
      <MixControl owner={name} kind={LEVEL} value={mix.levelDb} onChange={setMix('levelDb')}>
        <LevelMeter drumId={id} />
      </MixControl>
      <div className="mixer-switches">
        <button
          type="button"
          className="mixer-mute"
          aria-label={`Mute ${name}`}
          title="Mute"
          aria-pressed={muted}
          onClick={() => set({ muted: !muted })}
        >
          M
        </button>
        <button
          type="button"
          className="mixer-solo"
          aria-label={`Solo ${name}`}
          title="Solo"
          aria-pressed={solo}
          onClick={() => set({ solo: !solo })}
        >
          S
        </button>
      </div>
    </div>
  );
});
