import { AudioLines, Eraser } from 'lucide-react';
import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { grooveCommands } from '../../../actions/commands/grooves';
import {
  changeStep,
  listenForTaps,
  startSketch,
  tapDrum,
  toggleStroke,
} from '../../../actions/grooveLibrary/sketching';
import { stepChoices } from '../../../grooves/tapped';
import { SKETCH_DRUMS, type Sketch } from '../../../music/model/sketch';
import { barTicks, beatStarts, PPQ } from '../../../music/time/meter';
import { useGrooveBrowser } from '../../../store/grooveBrowser';
import { useProject } from '../../../store/project';
import { Button } from '../../controls/Button';
import { Check } from '../../controls/Check';

const KEYS = { kick: 'K', snare: 'S' };

function tapByKey(event: KeyboardEvent): void {
  const drum = SKETCH_DRUMS.find((one) => KEYS[one] === event.key.toUpperCase());
  if (!drum || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  if (!event.repeat) tapDrum(drum, event.timeStamp);
}

/** A bar of kick and snare to draw or tap, by which the grooves are ranked. */
export function RhythmSketch({ sketch }: { sketch: Sketch }): ReactNode {
  const origin = useGrooveBrowser(({ sketchOrigin }) => sketchOrigin);
  const hasBacking = useProject(({ project }) => Boolean(project.backing?.length));
  const box = useRef<HTMLElement>(null);
  useEffect(listenForTaps, []);
  useEffect(() => box.current?.focus(), []);
  const { meter, stepTicks } = sketch;
  const ticks = Array.from({ length: Math.ceil(barTicks(meter) / stepTicks) }, (_, step) => step * stepTicks);
  const beats = beatStarts(meter);
  return (
    <section className="sketch" aria-label="Rhythm to find" tabIndex={-1} ref={box} onKeyDown={tapByKey}>
      {SKETCH_DRUMS.map((drum) => (
        <div key={drum} className={`sketch-steps ${drum}`}>
          {ticks.map((tick, step) => (
            <button
              key={tick}
              type="button"
              aria-label={`Find a ${drum} on step ${step + 1}`}
              aria-pressed={sketch[drum].includes(tick)}
              data-beat={beats.indexOf(tick) + 1 || undefined}
              onClick={() => toggleStroke(sketch, drum, tick)}
            />
          ))}
        </div>
      ))}
      <div className="sketch-pads">
        {SKETCH_DRUMS.map((drum) => (
          <Button
            key={drum}
            label={`Tap ${drum} (${KEYS[drum]})`}
            className={drum}
            onPointerDown={({ timeStamp }) => tapDrum(drum, timeStamp)}
            // A click with no count comes from the keyboard.
            onClick={({ detail, timeStamp }) => detail === 0 && tapDrum(drum, timeStamp)}
          />
        ))}
        <Button label="Clear the rhythm" icon={Eraser} show="icon" onClick={startSketch} />
      </div>
      <div className="controls sketch-hint">
        <p className="aside">{origin ?? 'Draw a kick and snare, or tap them from beat 1.'}</p>
        {stepChoices(meter).length > 1 && (
          <Check
            label="Triplets"
            checked={stepTicks === PPQ / 3}
            onChange={(isOn) => changeStep(sketch, isOn ? PPQ / 3 : PPQ / 4)}
          />
        )}
      </div>
      {hasBacking && (
        <Button
          label="From the selected bars of the backing"
          icon={AudioLines}
          onClick={() => grooveCommands.byBacking.run('')}
        />
      )}
    </section>
  );
}
