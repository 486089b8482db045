import { AudioWaveform, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { auditionIfStopped } from '../../actions/play/player';
import { giveSample } from '../../actions/samples';
import { patchDrum } from '../../music/edit/drums';
import { arrangeSamples } from '../../music/kits/arrangeSamples';
import { VELOCITY } from '../../music/model/create';
import { LIMITS } from '../../music/model/limits';
import { sampleLayersOf, type Sample, type SampleLayer } from '../../music/model/sounds';
import type { Drum } from '../../music/model/types';
import { edit } from '../../store/project';
import { Button } from '../controls/Button';
import { FileButton } from '../controls/FileButton';
import { NumberField } from '../controls/NumberField';
import { SelectField, type Choice } from '../controls/SelectField';
import { useCursorRow } from '../hooks/useCursorRow';
import { SampleEditor } from './SampleEditor';
import './sounds.css';

type Order = 'turns' | 'layers' | 'both';

const ORDERS: Choice<Order>[] = [
  ['turns', 'In turn'],
  ['layers', 'By velocity'],
  ['both', 'By velocity, then in turn'],
];

function orderOf(layers: SampleLayer[]): Order {
  if (layers.length === 1) return 'turns';
  return layers.every(({ takes }) => takes.length === 1) ? 'layers' : 'both';
}

function Samples({ drum, layers }: { drum: Drum; layers: SampleLayer[] }): ReactNode {
  const [shownIndex, setShownIndex] = useState(0);
  const topOf = (index: number): number => (layers[index + 1]?.fromVelocity ?? LIMITS.velocity.max + 1) - 1;
  const all = layers.flatMap((layer, index) =>
    layer.takes.flat().map((sample) => ({ sample, layer, index })),
  );
  const shown = all[shownIndex] ?? all[0];
  if (!shown) return null;
  const order = orderOf(layers);
  const setLayers = (sampleLayers: SampleLayer[], gesture?: string): void =>
    edit(patchDrum(drum.id, { sampleLayers }), gesture);
  const trim = (trimmed: Sample, gesture?: string): void => {
    if (!drum.sampleLayers) return edit(patchDrum(drum.id, { sample: trimmed }), gesture);
    const takes = shown.layer.takes.map((take) =>
      take.map((sample) => (sample === shown.sample ? trimmed : sample)),
    );
    setLayers(layers.with(shown.index, { ...shown.layer, takes }), gesture);
  };
  const arrange = (wanted: Order): void => {
    const samples = all.map(({ sample }) => sample);
    setLayers(arrangeSamples(wanted === 'turns' ? [samples] : samples.map((sample) => [sample])));
  };
  const below = layers[shown.index - 1];
  return (
    <>
      {all.length > 1 && (
        <>
          <SelectField
            label="Play them"
            value={order}
            choices={ORDERS.filter(([choice]) => choice !== 'both' || order === 'both')}
            onChange={arrange}
          />
          <SelectField
            label="Sample"
            value={all.indexOf(shown)}
            choices={all.map(({ sample, layer, index }, place) => [
              place,
              order === 'turns' ? sample.name : `${layer.fromVelocity}–${topOf(index)}: ${sample.name}`,
            ])}
            onChange={setShownIndex}
          />
        </>
      )}
      {below && (
        <NumberField
          label="From velocity"
          value={shown.layer.fromVelocity}
          range={{ min: below.fromVelocity + 1, max: topOf(shown.index) }}
          onChange={(fromVelocity) => setLayers(layers.with(shown.index, { ...shown.layer, fromVelocity }))}
        />
      )}
      <SampleEditor
        sample={shown.sample}
        onChange={trim}
        onDragEnd={() => auditionIfStopped(drum, layers.length > 1 ? topOf(shown.index) : VELOCITY.normal)}
      />
      <Button
        label="Back to the kit’s sound"
        icon={X}
        show="icon"
        onClick={() => edit(patchDrum(drum.id, { sample: undefined, sampleLayers: undefined }))}
      />
    </>
  );
}

export default function OwnSound(): ReactNode {
  const drum = useCursorRow()?.drum;
  if (!drum) return null;
  const layers = sampleLayersOf(drum);
  if (layers) return <Samples key={drum.id} drum={drum} layers={layers} />;
  return (
    <FileButton
      label="Own sample"
      icon={AudioWaveform}
      accept=".wav,.aif,.aiff,.mp3,.flac,.ogg,audio/*"
      multiple
      onFiles={(files) => giveSample(drum.id, ...files)}
    />
  );
}
