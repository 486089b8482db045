import { useEffect, useMemo, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { clamp } from '../../music/model/limits';
import type { Sample } from '../../music/model/sounds';
import { gestureOf } from '../controls/gesture';
import { NumberField } from '../controls/NumberField';
import { decodedSample } from '../../actions/samples';

const COLUMNS = 180;
const SHORTEST_MS = 5;

function outline(buffer: AudioBuffer): string {
  const samples = buffer.getChannelData(0);
  const peaks = Array.from({ length: COLUMNS }, (_, column) =>
    samples
      .subarray((column * samples.length) / COLUMNS, ((column + 1) * samples.length) / COLUMNS)
      .reduce((peak, value) => Math.max(peak, Math.abs(value)), 0),
  );
  const tallest = Math.max(1e-6, ...peaks);
  return peaks
    .map(
      (peak, column) =>
        `M${column + 0.5} ${(-peak / tallest - 0.02).toFixed(2)}V${(peak / tallest + 0.02).toFixed(2)}`,
    )
    .join('');
}

interface Props {
  sample: Sample;
  onChange(sample: Sample, gesture?: string): void;
  onDragEnd(): void;
}

/** The waveform of a drum's own sample. Dragging moves the nearer of its start and end. */
export function SampleEditor({ sample, onChange, onDragEnd }: Props): ReactNode {
  const [buffer, setBuffer] = useState<AudioBuffer>();
  useEffect(() => {
    let current = true;
    void decodedSample(sample.id).then((decoded) => current && setBuffer(decoded));
    return () => void (current = false);
  }, [sample.id]);
  const path = useMemo(() => buffer && outline(buffer), [buffer]);
  const dragged = useRef<'startSeconds' | 'endSeconds'>('startSeconds');
  const seconds = buffer?.duration ?? sample.endSeconds;
  const [startMs, endMs] = [Math.round(sample.startSeconds * 1000), Math.round(sample.endSeconds * 1000)];
  const rangesMs = {
    startSeconds: { min: 0, max: Math.max(0, endMs - SHORTEST_MS) },
    endSeconds: { min: startMs + SHORTEST_MS, max: Math.ceil(seconds * 1000) },
  };
  const set = (edge: keyof typeof rangesMs, ms: number, gesture?: string): void =>
    onChange({ ...sample, [edge]: ms / 1000 }, gesture);
  const msAt = ({ currentTarget, clientX }: PointerEvent): number => {
    const { left, width } = currentTarget.getBoundingClientRect();
    return Math.round(((clientX - left) / width) * seconds * 1000);
  };
  const drag = (event: PointerEvent): void =>
    set(dragged.current, clamp(msAt(event), rangesMs[dragged.current]), gestureOf('sample'));
  const [from, to] = [(sample.startSeconds / seconds) * COLUMNS, (sample.endSeconds / seconds) * COLUMNS];

  return (
    <>
      <svg
        className="waveform"
        role="img"
        aria-label={`Waveform of ${sample.name}`}
        viewBox={`0 -1.1 ${COLUMNS} 2.2`}
        preserveAspectRatio="none"
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          dragged.current = msAt(event) < (startMs + endMs) / 2 ? 'startSeconds' : 'endSeconds';
          drag(event);
        }}
        onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && drag(event)}
        onPointerUp={onDragEnd}
      >
        <path className="wave" d={path} />
        <path className="cut" d={`M0 -2H${from}V2H0ZM${to} -2H${COLUMNS}V2H${to}Z`} />
        <path className="edge" d={`M${from} -2V2M${to} -2V2`} />
      </svg>
      <NumberField
        label="Start ms"
        value={startMs}
        range={rangesMs.startSeconds}
        onChange={(ms) => set('startSeconds', ms)}
      />
      <NumberField
        label="End ms"
        value={endMs}
        range={rangesMs.endSeconds}
        onChange={(ms) => set('endSeconds', ms)}
      />
    </>
  );
}
