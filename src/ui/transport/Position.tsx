import { useCallback, useRef, type ReactNode } from 'react';
import { barTicks, beatStarts } from '../../music/time/meter';
import { currentProject } from '../../store/project';
import { usePlayhead, type Playhead } from '../hooks/usePlayhead';

function wordsFor(playhead: Playhead | undefined): [place: string, note: string] {
  if (!playhead) return ['1.1', 'bar · beat'];
  const { span, tick, bpm } = playhead;
  const { meter, lengthTicks } = span.pattern;
  const bar = barTicks(meter);
  const inPass = tick < 0 ? ((tick % bar) + bar) % bar : tick % lengthTicks;
  const beat = beatStarts(meter).findLastIndex((start) => start <= inPass % bar) + 1;
  if (tick < 0) return tick > -1 ? wordsFor(undefined) : [`${beat}`, 'count-in'];
  const pass = Math.floor(tick / lengthTicks) + 1;
  // The tempo is shown when a mark, the trainer or another device has moved it.
  return [
    `${Math.floor(inPass / bar) + 1}.${beat}`,
    Math.abs(bpm - currentProject().bpm) > 0.005 ? `${bpm.toFixed(1)} BPM` : `pass ${pass}`,
  ];
}

/** Hidden from screen readers, which it would flood. */
export function Position(): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  usePlayhead(
    useCallback((playhead) => {
      for (const [index, words] of wordsFor(playhead).entries()) {
        const part = box.current?.children[index];
        if (part && part.textContent !== words) part.textContent = words;
      }
    }, []),
  );
  const [place, note] = wordsFor(undefined);
  return (
    <div className="position" ref={box} aria-hidden>
      <b>{place}</b>
      <small>{note}</small>
    </div>
  );
}
