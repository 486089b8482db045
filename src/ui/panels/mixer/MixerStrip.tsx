import { memo, useEffect, useRef, type ReactNode } from 'react';
import { patched } from '../../../music/edit/change';
import { patchDrum } from '../../../music/edit/drums';
import { DEFAULT_MIX, VELOCITY } from '../../../music/model/create';
import { drumFamily, soundKeyOf } from '../../../music/model/generalMidi';
import { clamp, LIMITS, type Range } from '../../../music/model/limits';
import type { Drum, DrumMix } from '../../../music/model/types';
import { edit } from '../../../store/project';
import { choicesOf, SelectField } from '../../controls/SelectField';
import { Slider } from '../../controls/Slider';
import { audition } from '../../../actions/play/audition';
import { drumLevelDb } from '../../../actions/play/liveSound';

const METER_FLOOR_DB = -54;
const CHOKE_GROUPS = [[0, 'None'] as const, ...choicesOf([1, 2, 3, 4, 5, 6, 7, 8])];

export const asPercent = (share: number): string => `${Math.round(share * 100)}%`;
export const asDecibels = (db: number): string =>
  db <= LIMITS.levelDb.min ? 'off' : `${db > 0 ? '+' : ''}${db} dB`;
const either =
  (below: string, above: string, none: string) =>
  (value: number): string =>
    value === 0 ? none : `${value < 0 ? below : above} ${Math.round(Math.abs(value) * 100)}`;

const CONTROLS: [
  key: keyof DrumMix,
  label: string,
  range: Range,
  step: number,
  format: (value: number) => string,
][] = [
  ['levelDb', 'Level', LIMITS.levelDb, 0.5, asDecibels],
  ['pan', 'Pan', LIMITS.bipolar, 0.02, either('L', 'R', 'centre')],
  [
    'tuneSemitones',
    'Tune',
    LIMITS.tuneSemitones,
    0.5,
    (semitones) => `${semitones > 0 ? '+' : ''}${semitones}`,
  ],
  ['decay', 'Decay', LIMITS.amount, 0.01, asPercent],
  ['filter', 'Filter', LIMITS.bipolar, 0.02, either('low', 'high', 'off')],
  ['reverbSend', 'Reverb', LIMITS.amount, 0.01, asPercent],
];

function LevelMeter({ drumId }: { drumId: string }): ReactNode {
  const bar = useRef<HTMLElement>(null);
  useEffect(() => {
    let frame = requestAnimationFrame(function draw() {
      const share = clamp(1 - drumLevelDb(drumId) / METER_FLOOR_DB, LIMITS.amount);
      bar.current?.style.setProperty('scale', `${share.toFixed(2)} 1`);
      frame = requestAnimationFrame(draw);
    });
    return () => cancelAnimationFrame(frame);
  }, [drumId]);
  return (
    <span className="level-meter" aria-hidden>
      <i ref={bar} />
    </span>
  );
}

export const MixerStrip = memo(function MixerStrip({ drum }: { drum: Drum }): ReactNode {
  return (
    <div
      className={`mixer-strip ${drumFamily(soundKeyOf(drum))}`}
      role="group"
      aria-label={drum.name}
      data-drum={drum.id}
    >
      <div className="mixer-head">
        <button
          type="button"
          className="drum-name"
          aria-label={`Hear ${drum.name}`}
          onClick={() => audition(drum, VELOCITY.normal)}
        >
          <span>{drum.name}</span>
        </button>
        <LevelMeter drumId={drum.id} />
        <SelectField
          label="Choke"
          className="inline"
          value={drum.chokeGroup}
          choices={CHOKE_GROUPS}
          onChange={(chokeGroup) => edit(patchDrum(drum.id, { chokeGroup }))}
        />
      </div>
      {CONTROLS.map(([key, label, range, step, format]) => (
        <Slider
          key={key}
          owner={drum.name}
          label={label}
          value={drum.mix[key]}
          range={range}
          step={step}
          usual={DEFAULT_MIX[key]}
          format={format}
          onChange={(value, gesture) =>
            edit(patchDrum(drum.id, { mix: patched(drum.mix, { [key]: value }) }), gesture)
          }
        />
      ))}
    </div>
  );
});
