import type { ReactNode } from 'react';
import { patched } from '../../../music/edit/change';
import type { MasterMix } from '../../../music/model/types';
import { audibleDrums } from '../../../music/notes/notesBetween';
import { currentProject, edit, useProject } from '../../../store/project';
import { Check } from '../../controls/Check';
import { COMPRESSOR, KNOBS, LEVEL } from './controlKinds';
import { MixControl } from './MixControl';
import { MixerStrip } from './MixerStrip';
import './mixer.css';

const LEGEND = ['', 'Choke', ...KNOBS.map(([, { label }]) => label), LEVEL.label];

function setMaster(patch: Partial<MasterMix>, gesture?: string): void {
  edit((project) => patched(project, { master: patched(project.master, patch) }), gesture);
}

export default function MixerPanel(): ReactNode {
  const drums = useProject(({ project }) => project.drums);
  const master = useProject(({ project }) => project.master);
  const heard = audibleDrums(currentProject());
  return (
    <div className="mixer">
      <div className="mixer-strip legend" aria-hidden>
        {LEGEND.map((label) => (
          <span key={label}>{label}</span>
        ))}
      </div>
      {drums.map((drum) => (
        <MixerStrip key={drum.id} drum={drum} heard={heard.includes(drum)} />
      ))}
      <section className="mixer-strip master" aria-label="Master">
        <h3 className="mixer-name">Master</h3>
        <span aria-hidden>Compress</span>
        <MixControl
          kind={COMPRESSOR}
          value={master.compression}
          onChange={(compression, gesture) => setMaster({ compression }, gesture)}
        />
        <Check label="Limiter" checked={master.limiter} onChange={(limiter) => setMaster({ limiter })} />
        <MixControl
          owner="Master"
          kind={LEVEL}
          value={master.levelDb}
          onChange={(levelDb, gesture) => setMaster({ levelDb }, gesture)}
        />
      </section>
    </div>
  );
}
