import type { ReactNode } from 'react';
import { patched } from '../../../music/edit/change';
import { LIMITS } from '../../../music/model/limits';
import type { MasterMix } from '../../../music/model/types';
import { edit, useProject } from '../../../store/project';
import { Check } from '../../controls/Check';
import { Slider } from '../../controls/Slider';
import { asDecibels, asPercent, MixerStrip } from './MixerStrip';
import './mixer.css';

function setMaster(patch: Partial<MasterMix>, gesture?: string): void {
  edit((project) => patched(project, { master: patched(project.master, patch) }), gesture);
}

export default function MixerPanel(): ReactNode {
  const drums = useProject(({ project }) => project.drums);
  const master = useProject(({ project }) => project.master);
  return (
    <div className="panel-body">
      <section className="mixer-strip master" aria-label="Master">
        <h3>Master</h3>
        <Slider
          owner="Master"
          label="Level"
          value={master.levelDb}
          range={LIMITS.levelDb}
          step={0.5}
          usual={0}
          format={asDecibels}
          onChange={(levelDb, gesture) => setMaster({ levelDb }, gesture)}
        />
        <Slider
          label="Compressor"
          value={master.compression}
          range={LIMITS.amount}
          step={0.01}
          usual={0}
          format={asPercent}
          onChange={(compression, gesture) => setMaster({ compression }, gesture)}
        />
        <Check label="Limiter" checked={master.limiter} onChange={(limiter) => setMaster({ limiter })} />
      </section>
      {drums.map((drum) => (
        <MixerStrip key={drum.id} drum={drum} />
      ))}
      <p className="aside">
        Double-click a slider to reset it. Sounds: MuseScore General, Michael Fischer’s TR-808 and Sonic Pi;
        Help has the full credits.
      </p>
    </div>
  );
}
