import { useState, type CSSProperties, type ReactNode } from 'react';
import { patched } from '../../../music/edit/change';
import { applyMixPreset, MIX_PRESETS, usesMixPreset } from '../../../music/kits/mixPresets';
import { DEFAULT_DELAY_TICKS } from '../../../music/model/create';
import type { MasterMix } from '../../../music/model/types';
import { audibleDrums } from '../../../music/notes/notesBetween';
import { currentProject, edit, useProject } from '../../../store/project';
import { Button } from '../../controls/Button';
import { Check } from '../../controls/Check';
import { SelectField, type Choice } from '../../controls/SelectField';
import { COMPRESSOR, KNOBS, LEVEL, PAN, type MixerPage } from './controlKinds';
import { MixControl } from './MixControl';
import { MixerStrip } from './MixerStrip';
import './mixer.css';

const PAGES = Object.keys(KNOBS) as MixerPage[];
const DELAY_TIMES: Choice<number>[] = [
  [240, '1/16'],
  [320, '1/8 T'],
  [480, '1/8'],
  [720, '3/16'],
  [960, '1/4'],
  [1440, '3/8'],
];

function setMaster(patch: Partial<MasterMix>, gesture?: string): void {
  edit((project) => patched(project, { master: patched(project.master, patch) }), gesture);
}

function MasterEffects({ master }: { master: MasterMix }): ReactNode {
  const { compression, limiter, delayTicks = DEFAULT_DELAY_TICKS } = master;
  const isListed = DELAY_TIMES.some(([ticks]) => ticks === delayTicks);
  return (
    <>
      <span aria-hidden>Compress</span>
      <MixControl
        kind={COMPRESSOR}
        value={compression}
        onChange={(amount, gesture) => setMaster({ compression: amount }, gesture)}
      />
      <Check label="Limiter" checked={limiter} onChange={(on) => setMaster({ limiter: on })} />
      <span aria-hidden>Delay time</span>
      <SelectField
        label="Delay time"
        bare
        value={delayTicks}
        choices={isListed ? DELAY_TIMES : [...DELAY_TIMES, [delayTicks, 'Other']]}
        onChange={(ticks) => setMaster({ delayTicks: ticks === DEFAULT_DELAY_TICKS ? undefined : ticks })}
      />
    </>
  );
}

/** Presets, pans and faders come first. The other knobs are on pages, four to a strip. */
export default function MixerPanel(): ReactNode {
  const drums = useProject(({ project }) => project.drums);
  const master = useProject(({ project }) => project.master);
  const [page, setPage] = useState<MixerPage>('Levels');
  const heard = audibleDrums(currentProject());
  const labels = [
    ...KNOBS[page].map(([, { label }]) => label),
    ...(page === 'Effects' ? ['Choke'] : []),
    PAN.label,
  ];
  const isInUse = (other: MixerPage): boolean =>
    (other === 'Effects' && master.compression > 0) ||
    drums.some(({ mix }) => KNOBS[other].some(([key, { usual }]) => (mix[key] ?? usual) !== usual));
  return (
    <>
      <div className="mixer-front">
        <div className="segments" role="toolbar" aria-label="Mix presets">
          {MIX_PRESETS.map((preset) => (
            <Button
              key={preset.name}
              label={preset.name}
              title={preset.description}
              pressed={usesMixPreset({ drums, master }, preset)}
              onClick={() => edit(applyMixPreset(preset))}
            />
          ))}
        </div>
        <div className="segments" role="toolbar" aria-label="Knobs to show">
          {PAGES.map((other) => (
            <Button
              key={other}
              label={other}
              aria-label={`Show ${other}`}
              className={isInUse(other) ? 'in-use' : ''}
              pressed={other === page}
              onClick={() => setPage(other)}
            />
          ))}
        </div>
      </div>
      <div className="mixer" style={{ '--knobs': labels.length } as CSSProperties}>
        <div className="mixer-strip legend" aria-hidden>
          {['', ...labels, LEVEL.label].map((label) => (
            <span key={label}>{label}</span>
          ))}
        </div>
        {drums.map((drum) => (
          <MixerStrip key={drum.id} drum={drum} heard={heard.includes(drum)} page={page} />
        ))}
        <section className="mixer-strip master" aria-label="Master">
          <h3 className="mixer-name">Master</h3>
          <div className="master-controls">{page === 'Effects' && <MasterEffects master={master} />}</div>
          <MixControl
            owner="Master"
            kind={LEVEL}
            value={master.levelDb}
            onChange={(levelDb, gesture) => setMaster({ levelDb }, gesture)}
          />
        </section>
      </div>
    </>
  );
}
